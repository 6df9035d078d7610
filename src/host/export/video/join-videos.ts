import { BlobSource, EncodedPacketSink, Input } from "mediabunny";
import { ProblemError } from "../../../design/problems/problem.ts";
import type { CodecId } from "../../../design/output/video-codecs.ts";
import { CONTAINERS, VideoFile } from "./video-file.ts";
import type { VideoFileOptions } from "./video-file.ts";

export interface Joining extends Pick<
  VideoFileOptions,
  "format" | "frameRate" | "quality" | "sound" | "sink" | "notify"
> {
  frames: number;
  /** In order. Each is read when its turn comes. */
  parts: (() => Promise<Blob>)[];
}

type Encoding = Pick<VideoFileOptions, "codec" | "size" | "codecName" | "description">;

const CODEC_IDS: Record<string, CodecId | undefined> = { vp9: "vp9", av1: "av1", avc: "h264" };

function mismatch(what: string): ProblemError {
  return new ProblemError({
    headline: `The parts of the video cannot be joined: ${what}.`,
    detail: "Check that the design keeps one size, and that every worker has the same browser.",
  });
}

async function openPart(part: Blob): Promise<{ encoding: Encoding; packets: EncodedPacketSink }> {
  const track = await new Input({
    source: new BlobSource(part),
    formats: Object.values(CONTAINERS).map(({ input }) => input),
  }).getPrimaryVideoTrack();
  const config = await track?.getDecoderConfig();
  const codec = CODEC_IDS[(await track?.getCodec()) ?? ""];
  if (!track || !config || !codec) throw mismatch("one is not VP9, AV1 or H.264");
  const size = { width: config.codedWidth!, height: config.codedHeight! };
  const description = config.description && new Uint8Array(config.description as Uint8Array);
  return {
    encoding: { codec, size, codecName: config.codec, description },
    packets: new EncodedPacketSink(track),
  };
}

/** Copies the packets of videos into one file. Nothing is decoded, so nothing is lost. */
export async function joinVideos({ parts, frames, ...options }: Joining): Promise<void> {
  let joined: { file: VideoFile; signature: string } | undefined;
  let written = 0;
  for (const read of parts) {
    const { encoding, packets } = await openPart(await read());
    const signature = JSON.stringify(encoding);
    joined ??= {
      file: new VideoFile({ ...options, ...encoding, totalFrames: () => frames }),
      signature,
    };
    if (signature !== joined.signature) throw mismatch("they differ in size or encoding");
    const firstFrame = written;
    for await (const { data, sideData, type, timestamp } of packets.packets()) {
      const frame = firstFrame + Math.round(timestamp * options.frameRate);
      const alpha = sideData.alpha && new Uint8Array(sideData.alpha);
      written = await joined.file.write([
        { data: new Uint8Array(data), alpha, isKey: type === "key", frame },
      ]);
    }
  }
  if (written !== frames) throw mismatch(`they hold ${written} of ${frames} frames`);
  await joined?.file.finish();
}
