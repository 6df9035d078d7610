import { formatOf } from "../../design/output/formats.ts";
import type { JoinCall } from "../../protocol/render.ts";
import { openComposition } from "../composition.ts";
import { ExportSound } from "../export/sound/export-sound.ts";
import { lengthWithinFade } from "../export/sound/fade-length.ts";
import { joinVideos } from "../export/video/join-videos.ts";
import { reachFrame } from "../reach-frame.ts";
import { fileSink } from "./file-sink.ts";
import type { HeadlessJob } from "./job.ts";

/** The parts are silent. The sound is mixed here, in one piece, so that no seam is heard. */
async function soundOf(job: HeadlessJob, call: JoinCall, over: AbortSignal): Promise<ExportSound> {
  const { composition, signal } = job;
  const { start, end } = call.joined;
  const sound = new ExportSound(composition, start, AbortSignal.any([signal, over]));
  const sandbox = await openComposition(composition, job);
  for (let frame = start; frame < end; frame++) {
    const target = { frame, seek: "direct", use: "count" } as const;
    const outcome = call.playsMedia ? await reachFrame(sandbox, target, { signal }) : null;
    sound.addFrame(outcome?.status === "frame" ? outcome.playing : []);
  }
  sound.end(call.range ? await lengthWithinFade(composition, sandbox, end, signal) : end);
  return sound;
}

export async function joinParts(job: HeadlessJob, call: JoinCall): Promise<null> {
  const { format, options, joined, parts } = call;
  const over = new AbortController();
  try {
    await joinVideos({
      format: formatOf(format),
      frameRate: job.composition.manifest.frameRate,
      quality: options.quality,
      frames: joined.end - joined.start,
      parts: parts.map((_, index) => async () => (await fetch(`job/part?index=${index}`)).blob()),
      sound: options.mute ? null : await soundOf(job, call, over.signal),
      sink: fileSink,
      notify: job.onNotice,
    });
    return null;
  } finally {
    over.abort();
  }
}
