// A sandbox's page takes as long to start as the studio's, and has a process of its own to do it in.
import type { Project } from "../project.ts";
import { createFrame, sandboxPage } from "./sandbox-page.ts";
import { sharesThread } from "./shared-thread.ts";
import { keepUnitScale } from "./unit-scale.ts";

export interface EarlyFrame {
  iframe: HTMLIFrameElement;
  loaded: Promise<unknown>;
}

const taken = new AbortController();
let waiting: EarlyFrame | null = null;

/** Starts the first sandbox's page out of sight, where a frame can be moved without reloading it. */
export async function openEarlyFrame(project: Project): Promise<void> {
  const [script, info] = await Promise.all([project.readSandboxScript(), project.currentInfo()]);
  const isOfUse = "moveBefore" in document.body && !sharesThread() && info.designs.length > 0;
  if (!isOfUse || taken.signal.aborted) return;
  const iframe = createFrame();
  iframe.srcdoc = sandboxPage(script, info.network);
  waiting = { iframe, loaded: new Promise((resolve) => (iframe.onload = resolve)) };
  keepUnitScale(iframe, taken.signal);
  document.body.append(iframe);
}

/** Only the first call can get one. */
export function takeEarlyFrame(): EarlyFrame | null {
  const frame = waiting;
  waiting = null;
  taken.abort();
  return frame;
}
