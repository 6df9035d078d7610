// The script that runs inside the iframe. It is built to one classic script, dist/studio/sandbox.js.
import type { HostMessage, SandboxMessage } from "../protocol/messages.ts";
import { Chunks } from "./chunks.ts";
import type { ChunkModule } from "./chunks.ts";
import { installEnvironment } from "./environment/install.ts";
import { toFault } from "./fault.ts";
import { forwardGestures } from "./gestures.ts";
import { listen } from "./natives.ts";
import { createSession } from "./session.ts";
import { Sounds } from "./sounds.ts";
import { StaticFiles } from "./static-files.ts";
import { windowResized } from "./window-size.ts";

type Request = Extract<HostMessage, { type: "request" }>;

declare const module: ChunkModule;

function serve(port: MessagePort): void {
  const post = (message: SandboxMessage): void => port.postMessage(message);
  const chunks = new Chunks(module, post);
  const files = new StaticFiles(post);
  const sounds = new Sounds(post);
  const session = createSession(files, sounds, post);
  forwardGestures((gesture) => post({ type: "gesture", gesture }));
  installEnvironment(files);

  const answer = async ({ id, name, payload }: Request): Promise<void> => {
    try {
      post({ type: "reply", id, value: await session[name](payload as never) });
    } catch (error) {
      post({ type: "failure", id, fault: toFault(error) });
    }
  };
  let queue = Promise.resolve();
  port.onmessage = ({ data }: MessageEvent<HostMessage>) => {
    if (data.type === "static") files.receive(data.id, data.file, data.size);
    else if (data.type === "sound") sounds.receive(data.id, data.answer);
    else if (data.type === "chunk") chunks.receive(data.name, data.code);
    else if (data.type === "resize") queue = queue.then(() => windowResized(data));
    else queue = queue.then(() => answer(data));
  };
}

let isServing = false;
listen(
  "message",
  (event) => {
    if (event.source !== parent) return;
    // What the host says is not for the design.
    event.stopImmediatePropagation();
    const [port] = event.ports;
    if (!port || isServing) return;
    isServing = true;
    serve(port);
  },
  { capture: true },
);
