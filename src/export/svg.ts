import { writeBlob } from "./encoder.ts";
import type { StartEncoder } from "./encoder.ts";

export const start: StartEncoder = ({ codecs, sink, notify }) =>
  Promise.resolve({
    async add() {
      const { file, hasHtml } = await codecs.request("encodeSvg", null);
      if (hasHtml) {
        notify(
          "The SVG file holds HTML in a foreignObject. Browsers show it, but most drawing programs do not: for them, draw with SVG elements or export a PNG.",
        );
      }
      await writeBlob(sink, file);
      return 1;
    },
    finish: () => Promise.resolve(),
  });
