import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../support/project.ts";
import { expect, Renderer, test } from "../support/renderer.ts";
import { checkPdf, ghostscript, librsvg, pdfFonts, pdfImages } from "../support/vectors.ts";
import { pdfText, poppler, wrongShare } from "../support/vectors.ts";

const FUNCTIONS = join(EXAMPLES, "functions");
const WORDS: Record<string, string> = {
  "conference-badge": "Beatrice Warde Monotype, London",
  "social-card": "What the light does when nobody is looking",
};

/** Its footage is pixels. */
const WITH_VIDEO = "title-sequence";

const designs = readdirSync(FUNCTIONS).filter((name) => {
  const entry = readdirSync(join(FUNCTIONS, name)).find((file) => file.startsWith("index."))!;
  return /"framewright\/(svg|react)"/.test(readFileSync(join(FUNCTIONS, name, entry), "utf8"));
});

test("every svg and react example is vectors but for footage, and looks as its PNG", async ({
  headlessBrowser,
}) => {
  expect(designs).toEqual(expect.arrayContaining(Object.keys(WORDS)));
  const renderer = await Renderer.open(headlessBrowser, EXAMPLES);
  try {
    for (const design of designs) {
      const small = { frame: 0, inputs: { width: "400", height: "500" }, print: { paper: "none" } };
      const png = await renderer.png(design, small);
      const svg = await renderer.file(design, "svg", {
        ...small,
        print: { paper: "none", text: "outlines" },
      });
      const pdf = await renderer.file(design, "pdf", small);
      checkPdf(pdf);
      const images = Number(design === WITH_VIDEO);
      expect
        .soft(renderer.notices.slice(0, 1), design)
        .toEqual(images ? [expect.stringContaining("video picture")] : []);
      expect.soft(readFileSync(svg, "utf8"), design).not.toMatch(/<(foreignObject|text)\b/);
      expect.soft(pdfImages(pdf), design).toHaveLength(images);
      expect
        .soft(
          pdfFonts(pdf).filter((font) => !font.isEmbeddedSubset),
          design,
        )
        .toEqual([]);
      if (design in WORDS) expect.soft(pdfText(pdf)[0]).toContain(WORDS[design]);
      const options = { oversample: 2 };
      for (const reading of [
        poppler(pdf, options)[0]!,
        ghostscript(pdf, options)[0]!,
        librsvg(svg),
      ])
        expect.soft(wrongShare(reading, png), design).toBeLessThan(0.005);
    }
  } finally {
    await renderer.close();
  }
});
