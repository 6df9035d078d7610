import { writeFileSync } from "node:fs";
import { expect, test } from "playwright/test";
import type { Item } from "../../src/design/drawing/drawing.ts";
import { channelsOf } from "../../src/design/drawing/paint.ts";
import { rectPath } from "../../src/design/drawing/path.ts";
import { layOutPage } from "../../src/design/print/page-layout.ts";
import { Appender } from "../../src/host/export/files/appender.ts";
import { PdfDocument } from "../../src/host/export/print/pdf/pdf-document.ts";
import { writeSvg } from "../../src/host/export/print/svg/svg-document.ts";
import { pixelAt } from "../support/media.ts";
import { checkPdf, ghostscript, librsvg, pdfImages, poppler } from "../support/vectors.ts";
import { CASES, CELL_PX } from "./drawings.ts";

const TOLERANCE = 10;

function fileSink(path: string) {
  writeFileSync(path, "");
  return { write: async (bytes: Uint8Array) => writeFileSync(path, bytes, { flag: "a" }) };
}

test("three readers show every kind of paint, mask and blending as it is meant", async () => {
  const clip = { path: rectPath({ x: 0, y: 0, width: CELL_PX, height: CELL_PX }) };
  const items = Object.values(CASES).map((each, at): Item => ({
    kind: "group",
    clip,
    transform: [1, 0, 0, 1, at * CELL_PX, 0],
    items: each.items,
  }));
  const drawing = { width: items.length * CELL_PX, height: CELL_PX, items, faces: [], notices: [] };
  const layout = layOutPage({ paper: null, scale: 1, bleed: 0, marks: false }, drawing);
  const page = { layout, drawing, texts: new Map(), images: new Map() };
  const [pdfPath, svgPath] = ["all.pdf", "all.svg"].map((name) => test.info().outputPath(name));

  const pdf = new PdfDocument(fileSink(pdfPath), {
    title: ") /JS (",
    text: "live",
    press: null,
    background: null,
  });
  await pdf.addPage(page);
  await pdf.finish();
  const svg = new Appender(fileSink(svgPath));
  await writeSvg(page, "outlines", false, svg);
  await svg.flush();

  checkPdf(pdfPath);
  expect(pdfImages(pdfPath)).toEqual([]);
  const pictures = {
    poppler: poppler(pdfPath)[0],
    ghostscript: ghostscript(pdfPath)[0],
    librsvg: librsvg(svgPath),
  };
  const faults = Object.entries(pictures).flatMap(([reader, picture]) =>
    Object.entries(CASES).flatMap(([name, { probes }], at) =>
      probes.flatMap(([x, y, color]) => {
        const pixel = pixelAt(picture, at * CELL_PX + x, y);
        const isRight = channelsOf(color).every(
          (level, channel) => Math.abs(level - pixel[channel]) <= TOLERANCE,
        );
        return isRight ? [] : [`${reader}, ${name}: ${pixel.join()} at ${x}, ${y}`];
      }),
    ),
  );
  expect(faults).toEqual([]);
});
