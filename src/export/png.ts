import { writeBlob } from "./encoder.ts";
import type { StartEncoder } from "./encoder.ts";

export const start: StartEncoder = ({ codecs, sink }) =>
  Promise.resolve({
    async add() {
      await writeBlob(sink, await codecs.request("encodeImage", { type: "image/png" }));
      return 1;
    },
    finish: () => Promise.resolve(),
  });
