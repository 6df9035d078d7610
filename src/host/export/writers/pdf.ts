import { rgba } from "../../../design/drawing/paint.ts";
import { walk } from "../../../design/drawing/walk.ts";
import { parseColor } from "../../../design/inputs/color.ts";
import { assertPdfSize } from "../../../design/print/page-layout.ts";
import { PdfDocument } from "../print/pdf/pdf-document.ts";
import type { StartWriter } from "../writer.ts";

export const start: StartWriter = ({ raster, source, sink, notify }) => {
  const pages = source.pages!;
  const { press } = pages;
  const [red = 0, green = 0, blue = 0] = parseColor(raster.background ?? "") ?? [];
  const pdf = new PdfDocument(sink, {
    title: source.composition.design,
    text: pages.setup.text ?? "live",
    press,
    background: raster.background ? rgba(red * 255, green * 255, blue * 255) : null,
  });
  const blends = new Set<string>();
  let count = 0;
  return {
    async add() {
      assertPdfSize(pages.layout);
      const page = await pages.read();
      if (press) {
        walk(page.drawing.items, ({ blend }) => {
          if (!blend || blends.has(blend)) return;
          blends.add(blend);
          notify(
            `The blend mode ${blend} mixes inks in a CMYK file, so its colours may differ from the screen's. Check a proof.`,
          );
        });
      }
      await pdf.addPage(page);
      return ++count;
    },
    finish: () => pdf.finish(),
  };
};

declare module "../writer.ts" {
  interface Writers {
    pdf: typeof start;
  }
}
