import { packLook } from "../../src/design/look/look-link.ts";
import { isAnimated } from "../../src/design/look/look.ts";
import { DEFAULT_SEED } from "../../src/design/manifest/manifest.ts";
import type { Player } from "../../src/host/player/player.ts";
import { say } from "../session/messages.tsx";
import type { Place } from "../session/place-context.ts";
import { copyText } from "./clipboard.ts";
import styles from "./embed.module.css";
import { linkedLook } from "./links.tsx";

/** Stands where the studio's address will, until it has one that other sites can reach. */
const EXAMPLE_SITE = "https://studio.example/";

function attribute(name: string, text: string): string {
  return `${name}="${text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

/** Copies the two lines that put the look on a web page, and says what came of it. */
export async function embed(player: Player, { project, design }: Place): Promise<void> {
  const state = player.store.getState();
  const isPublished = project.store.getState().info?.isPublished ?? false;
  const { look, labels } = linkedLook(state, design);
  const isChosen =
    Object.keys(look.inputs).length > 0 || look.seed !== DEFAULT_SEED || isAnimated(look);
  const script = new URL("player.js", isPublished ? document.baseURI : EXAMPLE_SITE);
  const pendingCode = (isChosen ? packLook(look) : Promise.resolve(null)).then((packed) => {
    const attributes = [
      attribute("design", design),
      ...(packed ? [attribute("look", packed)] : []),
      ...(state.kind === "still" ? [] : ["autoplay loop controls"]),
    ];
    return `<script ${attribute("src", script.href)}></script>\n<framewright-player ${attributes.join(" ")}></framewright-player>`;
  });

  const [code, isCopied] = await Promise.all([pendingCode, copyText(pendingCode)]);
  const cautions = [
    !isPublished &&
      `The studio has to be published first: run "framewright build", put the folder on a web server, and use its address in place of ${EXAMPLE_SITE}.`,
    labels.length > 0 &&
      `An upload cannot travel in the code, so it leaves out ${labels.join(", ")}. Put such files in the project's static folder.`,
  ].filter(Boolean);
  say({
    tone: isCopied && cautions.length === 0 ? "info" : "warning",
    headline: isCopied ? "Embed code copied." : "Copy this code.",
    isBrief: false,
    detail: (
      <>
        {cautions.join(" ") || "Paste it into any web page."}
        <textarea
          ref={isCopied ? null : (field) => field?.select()}
          className={styles.code}
          aria-label="Code for a web page"
          value={code}
          cols={80}
          rows={2}
          wrap="off"
          readOnly
        />
      </>
    ),
  });
}
