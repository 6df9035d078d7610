import WebMWriter from "webm-writer";
import { ProblemError } from "../design/problem.ts";
import { writeBlob } from "./encoder.ts";
import type { StartEncoder } from "./encoder.ts";

const QUALITY = 0.95;

function toDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** WebM without WebCodecs: each frame is a WebP image, which is a VP8 key frame. */
export const start: StartEncoder = ({ size, frameRate, background, codecs, sink, notify }) => {
  notify(
    "This page has no WebCodecs, so a slower encoder made a larger file. Open the studio on localhost or over https to use the fast one.",
  );
  const writer = new WebMWriter({ frameRate });
  let frames = 0;
  return Promise.resolve({
    async add() {
      const request = { type: "image/webp", quality: QUALITY, background } as const;
      const image = await codecs.request("encodeImage", request);
      if (image.type !== request.type) {
        throw new ProblemError({
          headline:
            "This browser can encode neither VP9 nor WebP at this size, so it cannot make the WebM.",
          detail: "Use Chrome, Edge or Firefox, or a smaller size.",
        });
      }
      const url = await toDataUrl(image);
      writer.addFrame({ ...size, toDataURL: () => url });
      return ++frames;
    },
    finish: async () => writeBlob(sink, await writer.complete()),
  });
};
