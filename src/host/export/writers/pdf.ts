import { rgba } from "../../../design/drawing/paint.ts";
import { walk } from "../../../design/drawing/walk.ts";
import { parseColor } from "../../../design/inputs/color.ts";
import { assertPdfSize } from "../../../design/print/page-layout.ts";
import { withLabel } from "../print/label-error.ts";
import type { Page } from "../print/page.ts";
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
  let waiting: (() => Promise<Page>) | undefined;
  let count = 0;

  async function writeWaiting(): Promise<void> {
    const page = await waiting?.();
    if (!page) return;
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
    count++;
  }

  return {
    async add() {
      assertPdfSize(pages.layout);
      // The sandbox works on this page while the host writes the one before.
      [waiting] = await Promise.all([
        pages.take(),
        writeWaiting().catch(withLabel(`Page ${count + 1}`)),
      ]);
      return count;
    },
    async finish() {
      await writeWaiting();
      await pdf.finish();
    },
  };
};

declare module "../writer.ts" {
  interface Writers {
    pdf: typeof start;
  }
}
