import type { Size } from "../../../design/limits.ts";
import { Appender } from "../files/appender.ts";
import { writeBlob } from "../files/sink.ts";
import { sheetOf } from "../print/svg/sheet.ts";
import { writeSvg } from "../print/svg/svg-document.ts";
import type { StartWriter, WriterOptions } from "../writer.ts";

/** The file has a `viewBox`, so its picture follows. A parsed document runs and loads nothing. */
async function resize(file: Blob, { width, height }: Size): Promise<string> {
  const page = new DOMParser().parseFromString(await file.text(), "image/svg+xml");
  page.documentElement.setAttribute("width", String(width));
  page.documentElement.setAttribute("height", String(height));
  return new XMLSerializer().serializeToString(page.documentElement);
}

/** The design's own SVG elements, where the file is to hold those; else null. */
async function ownMarkup({ source, codecs, notify }: WriterOptions): Promise<Blob | null> {
  const { ownSvg } = source.composition.manifest.capabilities;
  if (!ownSvg || source.pages!.setup.text) return null;
  const svg = await codecs.request("encodeSvg", null);
  if (!svg || (svg.hasHtml && ownSvg !== "always")) return null;
  if (svg.hasHtml) {
    notify(
      "The SVG file holds HTML in a foreignObject. Browsers show it, but most drawing programs do not: for them, choose live text or outlines (--text), which turns it into shapes.",
    );
  }
  return svg.file;
}

export const start: StartWriter = (options) => ({
  async add() {
    const { raster, scale, source, sink } = options;
    const pages = source.pages!;
    const { text = "live", paper, bleed, marks } = pages.setup;
    const own = await ownMarkup(options);
    if (!own) {
      const file = new Appender(sink);
      const toPage = await pages.take();
      await writeSvg(await toPage(), text, paper !== null, file);
      await file.flush();
    } else if (paper || bleed || marks) {
      const { layout, pictureSize } = pages;
      const sheet = sheetOf(layout, pictureSize.width, paper !== null);
      await writeBlob(sink, new Blob([sheet.start, await resize(own, pictureSize), sheet.end]));
    } else await writeBlob(sink, scale === 1 ? own : new Blob([await resize(own, raster)]));
    return 1;
  },
  finish: () => Promise.resolve(),
});

declare module "../writer.ts" {
  interface Writers {
    svg: typeof start;
  }
}
