// The parts of a picture that depend most on how a browser draws an SVG image.
import { writeFileSync } from "node:fs";
import { photoFiles, PHOTOS_IN_HTML, PHOTOS_IN_SVG } from "../markup/cases/photos.ts";
import { htmlDesign, paintPhotos, wrongPhotos } from "../markup/photo-pages.ts";
import { readZip } from "../support/zip.ts";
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

/** One for each way into the picture. The others differ by each browser's own smoothing of a large image. */
const PHOTO_NAMES = [
  "over what is in the flow",
  "a photo that drifts",
  "in grey",
  "fading into another",
  "with clear parts",
  "in a filtered box",
  "a pseudo-element's",
  "that leaves margins",
];
const PHOTOS = htmlDesign(
  [...PHOTOS_IN_HTML, ...PHOTOS_IN_SVG].filter(({ name }) => PHOTO_NAMES.includes(name)),
);

const LACKING = `<h1 style="transform: perspective(90px) rotateY(9deg)">A</h1>
  <h2 style="background: url(/static/large.jpg); background-clip: text">B</h2>`;
const LACKS: Record<string, RegExp> = {
  Firefox: /Firefox exports <h2.* without the image that fills its text/,
  WebKit: /Safari exports <h1.* without its perspective/,
};

for (const [where, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`${where} exports scrolled boxes, glass, shadow roots and photos as Chromium paints them`, async ({
    project,
    studioIn,
    page,
  }) => {
    const { source, beside } = designOf(CASES, 0);
    const photos = photoFiles();
    project.write({ ...FILES, ...photos });
    project.design("cases", source, beside);
    project.design("photos", PHOTOS.source);
    project.design("lacks", htmlDesign([{ name: "lacks", markup: LACKING }]).source);
    const studio = await studioIn(() => start());
    await studio.open("cases");
    const exported = decodePng(await studio.download("png", "Save PNG"));

    expect(differingCases(CASES, exported, await paintPlainly(page, CASES))).toEqual({});

    await studio.open("photos");
    writeFileSync(project.path(".zip"), await studio.download("zip", "Export", "ZIP", "Download"));
    const frames = [...readZip(project.path(".zip")).values()].map(decodePng);
    expect(frames).toHaveLength(PHOTO_NAMES.length);
    expect(
      wrongPhotos(PHOTOS.cases, frames, await paintPhotos(page, PHOTOS.cases, photos)),
    ).toEqual([]);

    await studio.open("lacks");
    await studio.expect("document.body.textContent").toMatch(LACKS[where]!);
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
