// A drawing of markup is read from the browser's own layout, which each tells of in its own way.
import { writeFileSync } from "node:fs";
import { VECTOR_HTML } from "../markup/cases/vector-html.ts";
import { VECTOR_SVG } from "../markup/cases/vector-svg.ts";
import { keepPictures } from "../markup/keep-pictures.ts";
import { designOf, FILES } from "../markup/pages.ts";
import { wrongCases } from "../markup/wrong-cases.ts";
import { decodePng } from "../support/media.ts";
import { poppler } from "../support/vectors.ts";
import { startFirefox } from "./firefox.ts";
import { expect, test } from "./fixtures.ts";
import { startWebKit } from "./webkit.ts";

const inSvg = Object.entries(VECTOR_SVG.cases).map(([name, inside]) => [
  name,
  `<svg width="80" height="80">${inside}</svg>`,
]);
const CASES = { ...VECTOR_HTML, cases: { ...VECTOR_HTML.cases, ...Object.fromEntries(inSvg) } };

for (const [where, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`${where} exports a PDF of markup that looks as its PNG`, async ({ project, studioIn }) => {
    const { source, beside } = designOf(CASES, 0);
    project.write(FILES);
    project.design("cases", source, beside);
    const studio = await studioIn(() => start());
    await studio.open("cases");
    const png = decodePng(await studio.download("png", "Save PNG"));
    const pdf = project.path("cases.pdf");
    writeFileSync(pdf, await studio.download("pdf", "Export", "PDF", "Download"));
    const [page] = poppler(pdf, { oversample: 2 });
    expect.soft(wrongCases(CASES, png, [page!], { best: 0.03, any: 0.03 })).toEqual({});
    keepPictures({ png, page: page! });
  });
}
