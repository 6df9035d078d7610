import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../support/project.ts";
import { expect, Renderer, test } from "../support/renderer.ts";
import { checkPdf, ghostscript, librsvg, pdfFonts, pdfImages } from "../support/vectors.ts";
import { poppler, wrongShare } from "../support/vectors.ts";

const FUNCTIONS = join(EXAMPLES, "functions");
/** The notices of those that are not flat. */
const NOTICES: Record<string, RegExp[]> = { "twisted-ring": [/WebGL canvas became an image/] };

const WITH_PHOTO = ["audiogram"];
/** Readers thicken what is finer than a pixel, so these are drawn larger. */
const UNITS: Record<string, number> = { "festival-poster": 160, "photo-halftone": 100 };

const designs = readdirSync(FUNCTIONS).filter((name) =>
  readdirSync(join(FUNCTIONS, name))
    .filter((file) => file.startsWith("index."))
    .some((file) =>
      /"framewright\/(canvas|p5)"/.test(readFileSync(join(FUNCTIONS, name, file), "utf8")),
    ),
);

test.describe.configure({ mode: "default" });
let renderer: Renderer;
test.beforeAll(async ({ headlessBrowser }) => {
  renderer = await Renderer.open(headlessBrowser, EXAMPLES);
});
test.afterAll(() => renderer.close());

for (const design of designs) {
  test(`${design} looks the same as a PDF and as an SVG`, async () => {
    const unit = UNITS[design] ?? 60;
    const small = { frame: 0, inputs: { width: String(4 * unit), height: String(5 * unit) } };
    const print = { paper: "none", dpi: 192 };
    const png = await renderer.png(design, { ...small, print: { paper: "none" } });
    const svg = await renderer.file(design, "svg", {
      ...small,
      print: { ...print, text: "outlines" },
    });
    const pdf = await renderer.file(design, "pdf", { ...small, print });
    const notices = NOTICES[design] ?? [];
    expect(renderer.notices).toEqual(notices.map((notice) => expect.stringMatching(notice)));
    checkPdf(pdf);
    const dpis = pdfImages(pdf).map(({ dpi }) => dpi);
    if (WITH_PHOTO.includes(design)) expect(dpis).toHaveLength(1);
    else expect(dpis).toEqual(notices.map(() => 192));
    expect(pdfFonts(pdf).filter((font) => !font.isEmbeddedSubset)).toEqual([]);
    // Poppler complains of a glyph that is over 1,000 px.
    for (const reading of [poppler(pdf, { oversample: 2 })[0]!, ghostscript(pdf)[0]!, librsvg(svg)])
      expect(wrongShare(reading, png)).toBeLessThan(0.02);
  });
}
