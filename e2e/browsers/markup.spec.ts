// The parts of a picture that depend most on how a browser draws an SVG image.
import { GLASS } from "../markup/cases/glass.ts";
import { SCROLLING } from "../markup/cases/layout.ts";
import { SHADOW_ROOTS } from "../markup/cases/shadow-roots.ts";
import { VECTOR_SVG } from "../markup/cases/vector-svg.ts";
import { designOf, differingCases, FILES, paintPlainly } from "../markup/pages.ts";
import { wrongCases } from "../markup/wrong-cases.ts";
import { decodePng } from "../support/media.ts";
import { pdfImages, poppler } from "../support/vectors.ts";
import { startFirefox } from "./firefox.ts";
import { expect, test } from "./fixtures.ts";
import { startWebKit } from "./webkit.ts";

const ALL = { ...SCROLLING.cases, ...GLASS.cases, ...SHADOW_ROOTS.cases };
/** They hold no text, which each browser sets a little differently. */
const NAMES = [
  "both ways",
  "a flex row",
  "scrolled from the right",
  "a blur",
  "colour filters",
  "something in front",
  "a sticky glass bar",
  "glass in a shadow root",
  "the same ids in another",
  "a canvas inside",
];
const CASES = {
  cases: Object.fromEntries(NAMES.map((name) => [name, ALL[name]!])),
  softEdged: NAMES,
};

for (const [where, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`${where} exports scrolled boxes, glass and shadow roots as Chromium paints them`, async ({
    project,
    studioIn,
    page,
  }) => {
    const { source, beside } = designOf(CASES, 0);
    project.write(FILES);
    project.design("cases", source, beside);
    const studio = await studioIn(() => start());
    await studio.open("cases");
    const exported = decodePng(await studio.download("png", "Save PNG"));

    expect(differingCases(CASES, exported, await paintPlainly(page, CASES))).toEqual({});
  });
}

test("Firefox's vectors turn about a fill-box, and end with a text's path", async ({
  project,
  studioIn,
}) => {
  const names = ["turned about its middle", "round a circle"];
  const cases = Object.fromEntries(names.map((name) => [name, VECTOR_SVG.cases[name]!]));
  const page = { ...VECTOR_SVG, cases };
  const { source, beside } = designOf(page);
  project.write(FILES);
  project.design("cases", source, beside);
  const studio = await studioIn(() => startFirefox());
  await studio.open("cases");
  const png = decodePng(await studio.download("png", "Export", "PNG", "Download"));
  project.write({ "cases.pdf": await studio.download("pdf", "Export", "PDF", "Download") });
  const pdf = project.path("cases.pdf");

  expect(pdfImages(pdf)).toEqual([]);
  const readings = poppler(pdf, { oversample: 2 }).slice(0, 1);
  expect(wrongCases(page, png, readings, { best: 0.012, any: 0.012 })).toEqual({});
});
