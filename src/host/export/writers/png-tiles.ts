import { UsageError } from "../../../design/problems/problem.ts";
import { Analyzer } from "../../analysis/analyzer.ts";
import { openComposition } from "../../composition.ts";
import { reachFrame } from "../../reach-frame.ts";
import { Appender } from "../files/appender.ts";
import { pngWithDpi } from "../print/density.ts";
import type { FrameSource, StartWriter } from "../writer.ts";

const TRIAL_SIDE_PX = 512;

/** Whether a small picture of the frame is the same when reached directly as when played to. */
async function mayJump(source: FrameSource, frame: number): Promise<boolean> {
  const { composition, watchdog } = source;
  if (source.seek === "direct") return true;
  if (frame === 0 || composition.manifest.timeline?.mode !== "direct") return false;
  const over = new AbortController();
  const signal = AbortSignal.any([source.signal, over.signal]);
  try {
    const { width, height } = source.first.size!;
    const scale = Math.min(1, TRIAL_SIDE_PX / Math.max(width, height));
    const sandbox = await openComposition(composition, { watchdog, signal }, scale);
    const analyzer = new Analyzer({ sandbox, frameCap: undefined });
    await analyzer.sample(frame);
    return (await analyzer.findImpureFrame()) === null;
  } finally {
    over.abort();
  }
}

/**
 * A PNG that is past the GPU's limit. Its first tile is in hand. The design runs anew for each
 * tile, so it may be a still, stateful or asynchronous, and need not know.
 */
export const start: StartWriter = async ({
  source,
  codecs,
  raster,
  firstFrame,
  sink,
  onProgress,
}) => {
  const { sandbox, signal } = source;
  if (raster.paper?.marks.length) {
    throw new UsageError(
      "A PNG that is so large that it is drawn in tiles can have no crop marks.",
      "Leave them out, or choose a lower dpi.",
    );
  }
  const total = source.first.tiles!;
  const seek = (await mayJump(source, firstFrame)) ? "direct" : "replay";
  const file = new Appender(sink);
  let dpiToRecord = source.pages?.setup.dpi;
  return {
    async add() {
      const startMs = performance.now();
      for (let done = 0; done < total; done++) {
        const seconds = (performance.now() - startMs) / 1000;
        const secondsLeft = done ? (seconds * (total - done)) / done : null;
        onProgress({ doneFrames: 0, totalFrames: 1, tiles: { done, total }, secondsLeft });
        if (done > 0) {
          await sandbox.ask("useTile", { index: done });
          await reachFrame(sandbox, { frame: firstFrame, seek, use: "hold" }, { signal });
        }
        const pieces = await codecs.request("encodeTile", raster);
        if (dpiToRecord && pieces.length > 0) {
          const head = new Uint8Array(await new Blob(pieces.splice(0)).arrayBuffer());
          pieces.push(...pngWithDpi(head, dpiToRecord));
          dpiToRecord = undefined;
        }
        for (const bytes of pieces) await file.append(bytes);
      }
      return 1;
    },
    finish: () => file.flush(),
  };
};

declare module "../writer.ts" {
  interface Writers {
    "png-tiles": typeof start;
  }
}
