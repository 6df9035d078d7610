import WebMWriter from "webm-writer";
import { blobToDataUrl } from "../../../design/files/base64.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import { writeBlob } from "../files/sink.ts";
import type { StartWriter } from "../writer.ts";

/** At 1 a WebP is lossless, which is no VP8 frame. */
const QUALITY = { draft: 0.8, high: 0.95, max: 0.99 };

/** WebM without WebCodecs: each frame is a WebP image, which is a VP8 key frame. */
export const start: StartWriter = ({ raster, frameRate, quality, codecs, sound, sink, notify }) => {
  notify(
    "This page has no WebCodecs encoder that works, so a slower encoder made a larger file. Open the studio on localhost or over https to use the fast one.",
  );
  const writer = new WebMWriter({ frameRate });
  let frames = 0;
  return {
    async add() {
      const request = { ...raster, type: "image/webp", quality: QUALITY[quality] };
      const image = await codecs.request("encodeImage", request);
      if (image.type !== request.type) {
        throw new ProblemError({
          headline:
            "This browser can encode neither VP9 nor WebP at this size, so it cannot make the WebM.",
          detail: "Use Chrome, Edge or Firefox, or a smaller size.",
        });
      }
      const url = await blobToDataUrl(image);
      writer.addFrame({ width: raster.width, height: raster.height, toDataURL: () => url });
      return ++frames;
    },
    async finish() {
      if (sound?.isHeard)
        notify("That encoder writes no sound. A ZIP of frames has it, as sound.wav.");
      await writeBlob(sink, await writer.complete());
    },
  };
};
