import type { Size } from "../../design/limits.ts";
import type { SeekMode } from "../../design/manifest.ts";
import { Appender } from "../../export/appender.ts";
import type { Codecs } from "../../export/encoder.ts";
import type { Raster } from "../../protocol/requests.ts";
import type { Sandbox } from "../iframe/sandbox.ts";
import { openSubject } from "../subject.ts";
import { Survey } from "../survey/survey.ts";
import type { ExportJob } from "./export-job.ts";

interface TiledStill {
  sandbox: Sandbox;
  codecs: Codecs;
  /** Of the design. */
  size: Size;
  raster: Raster;
  frame: number;
  tiles: number;
  /** Comes to the frame again. */
  hold: (seek: SeekMode) => Promise<unknown>;
}

const TRIAL_SIDE_PX = 512;

/** Whether a small picture of the frame is the same when reached directly as when played to. */
async function mayJump(job: ExportJob, { frame, size }: TiledStill): Promise<boolean> {
  const { subject, watchdog } = job;
  if (job.seek === "direct") return true;
  if (frame === 0 || subject.manifest.timeline?.mode !== "direct") return false;
  const over = new AbortController();
  const signal = AbortSignal.any([job.signal, over.signal]);
  try {
    const scale = Math.min(1, TRIAL_SIDE_PX / Math.max(size.width, size.height));
    const sandbox = await openSubject(subject, { watchdog, signal }, scale);
    const rest = (): Promise<void> => Promise.resolve();
    const survey = new Survey({ sandbox, frameCap: undefined, sliceMs: 100, rest });
    await survey.sample(frame);
    return (await survey.findImpureFrame()) === null;
  } finally {
    over.abort();
  }
}

/**
 * Writes a picture that is past the GPU's limit, whose first tile is in hand. The design runs anew
 * for each tile, so it may be a still, stateful or asynchronous, and need not know.
 */
export async function writeTiledStill(job: ExportJob, still: TiledStill): Promise<void> {
  const { sandbox, codecs, raster, tiles: total, hold } = still;
  const seek = (await mayJump(job, still)) ? "direct" : "replay";
  const file = new Appender(job.sink);
  const startMs = performance.now();
  for (let index = 0; index < total; index++) {
    const secondsLeft = index
      ? (((performance.now() - startMs) / 1000) * (total - index)) / index
      : null;
    job.onProgress({ doneFrames: 0, totalFrames: 1, tiles: { done: index, total }, secondsLeft });
    if (index > 0) {
      await sandbox.ask("useTile", { index });
      await hold(seek);
    }
    for (const bytes of await codecs.request("encodeTile", raster)) await file.append(bytes);
  }
  await file.flush();
}
