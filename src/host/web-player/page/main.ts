// The script of player.html. It runs at the studio's origin, so it can read a bare server's files
// where a script on another site's page could not.
import type { PageMessage, WishMessage } from "../../../protocol/web-player.ts";
import { Project } from "../../project.ts";
import { PlayerPage } from "./player-page.ts";

/** Any site may show a design. It is told nothing that its visitor could not see. */
function post(message: PageMessage): void {
  parent.postMessage(message, "*");
}

const project = new Project();
// Under way while the element answers. Whatever needs it reports a failure.
project.readSandboxScript().catch(() => {});
const page = new PlayerPage(project, post);
addEventListener("message", ({ source, data }: MessageEvent<WishMessage | null>) => {
  if (source === parent && typeof data?.id === "number") page.take(data);
});
post({ type: "hello" });
