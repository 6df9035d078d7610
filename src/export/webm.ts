import {
  EncodedPacket,
  EncodedVideoPacketSource,
  Output,
  StreamTarget,
  WebMOutputFormat,
} from "mediabunny";
import type { StreamTargetChunk } from "mediabunny";
import { VIDEO_COLOR_SPACE } from "../design/color-space.ts";
import type { VideoPacket } from "../protocol/requests.ts";
import type { StartEncoder } from "./encoder.ts";

const CHUNK_BYTES = 1024 * 1024;

export const start: StartEncoder = async (options) => {
  const { size, frameRate, background, codecs, sink } = options;
  if (!(await codecs.request("startVideo", { ...size, frameRate, background }))) {
    const fallback = await import("./webm-writer.ts");
    return fallback.start(options);
  }

  const file = new WritableStream<StreamTargetChunk>({
    write: ({ data, position }) => sink.write(data, position),
  });
  const output = new Output({
    format: new WebMOutputFormat(),
    target: new StreamTarget(file, { chunked: true, chunkSize: CHUNK_BYTES }),
  });
  const track = new EncodedVideoPacketSource("vp9");
  output.addVideoTrack(track, { frameRate });
  await output.start();

  let added = 0;
  let written = 0;
  const write = async (packets: VideoPacket[]): Promise<number> => {
    for (const { data, isKey, codec } of packets) {
      const packet = new EncodedPacket(
        data,
        isKey ? "key" : "delta",
        written / frameRate,
        1 / frameRate,
      );
      const decoderConfig = {
        codec,
        codedWidth: size.width,
        codedHeight: size.height,
        colorSpace: VIDEO_COLOR_SPACE,
      };
      await track.add(packet, { decoderConfig });
      written++;
    }
    return written;
  };

  return {
    async add() {
      added++;
      return write(await codecs.request("encodeVideo", null));
    },
    async finish() {
      await write(await codecs.request("finishVideo", null));
      if (written !== added) {
        throw new Error(`The browser's video encoder returned ${written} of ${added} frames.`);
      }
      await output.finalize();
    },
  };
};
