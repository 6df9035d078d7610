import { ProblemError } from "../../../design/problems/problem.ts";
import { writeBlob } from "../files/sink.ts";
import { jpegWithDpi, pngWithDpi } from "../print/density.ts";
import type { StartWriter } from "../writer.ts";

/** At 1, WebP is lossless. */
const QUALITY = { draft: 0.75, high: 0.92, max: 1 };

export const start: StartWriter = ({ format, raster, quality, print, codecs, source, sink }) => ({
  async add() {
    const type = format.mimeType;
    const image = await codecs.request("encodeImage", {
      ...raster,
      type,
      quality: QUALITY[quality],
    });
    if (image.type !== type) {
      throw new ProblemError({
        headline: `This browser cannot write ${format.label}.`,
        detail: "Export a PNG, or use Chrome, Edge or Firefox.",
      });
    }
    const dpi = source.pages?.setup.dpi ?? print.dpi;
    const withDpi = format.id === "png" ? pngWithDpi : jpegWithDpi;
    await writeBlob(
      sink,
      dpi ? new Blob(withDpi(new Uint8Array(await image.arrayBuffer()), dpi)) : image,
    );
    return 1;
  },
  finish: () => Promise.resolve(),
});

declare module "../writer.ts" {
  interface Writers {
    image: typeof start;
  }
}
