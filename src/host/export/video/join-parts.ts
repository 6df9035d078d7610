import type { ExportOptions } from "../../../design/output/export-options.ts";
import type { Format } from "../../../design/output/formats.ts";
import type { FrameRange } from "../../../design/output/frame-range.ts";
import { openComposition } from "../../composition.ts";
import { reachFrame } from "../../reach-frame.ts";
import type { ExportJob } from "../export-job.ts";
import { ExportSound } from "../sound/export-sound.ts";
import { lengthWithinFade } from "../sound/fade-length.ts";
import { joinVideos } from "./join-videos.ts";
import type { Joining } from "./join-videos.ts";

export interface JoinJob extends Pick<
  ExportJob,
  "composition" | "loaded" | "sink" | "watchdog" | "signal" | "onNotice"
> {
  format: Format;
  options: ExportOptions;
  parts: Joining["parts"];
  /** The frames that the parts hold together. */
  joined: FrameRange;
  /** A range was asked for, so the design may go on after it. */
  isExcerpt: boolean;
  /** An element of the design's played with its sound on, in any part. */
  playsMedia: boolean;
}

/** The parts are silent. The sound is mixed here, in one piece, so that no seam is heard. */
async function soundOf(job: JoinJob, signal: AbortSignal): Promise<ExportSound> {
  const {
    composition,
    joined: { start, end },
  } = job;
  const sound = new ExportSound(composition, start, signal);
  const sandbox = await openComposition(composition, { ...job, signal });
  for (let frame = start; frame < end; frame++) {
    const target = { frame, seek: "direct", use: "count" } as const;
    const outcome = job.playsMedia ? await reachFrame(sandbox, target, { signal }) : null;
    sound.addFrame(outcome?.status === "frame" ? outcome.playing : []);
  }
  sound.end(job.isExcerpt ? await lengthWithinFade(composition, sandbox, end, signal) : end);
  return sound;
}

export async function joinParts(job: JoinJob): Promise<void> {
  const { composition, format, options, joined, parts, sink } = job;
  const over = new AbortController();
  try {
    await joinVideos({
      format,
      frameRate: composition.manifest.frameRate,
      quality: options.quality,
      frames: joined.end - joined.start,
      parts,
      sound: options.mute ? null : await soundOf(job, AbortSignal.any([job.signal, over.signal])),
      sink,
      notify: job.onNotice,
    });
  } finally {
    over.abort();
  }
}
