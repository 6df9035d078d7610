import { expect, test } from "../support/renderer.ts";
import { checkPdf, ghostscript, librsvg, poppler } from "../support/vectors.ts";
import { CORPUS } from "./cases/index.ts";
import { PIXEL_PARTS } from "./cases/pixel-parts.ts";
import { VECTOR_HTML } from "./cases/vector-html.ts";
import { VECTOR_SVG } from "./cases/vector-svg.ts";
import { keepPictures } from "./keep-pictures.ts";
import { designOf, FILES, FRAME } from "./pages.ts";
import { wrongCases } from "./wrong-cases.ts";

const PAGES = {
  ...CORPUS,
  "HTML with a vector form": VECTOR_HTML,
  "SVG with a vector form": VECTOR_SVG,
  "parts with no vector form": PIXEL_PARTS,
};

/** All that becomes an image on each page, as its notices call it. */
const IMAGES: Partial<Record<keyof typeof PAGES, string[]>> = {
  "styles and animations in HTML": [
    "3D transform",
    "WebGL or video picture",
    "filter (hue-rotate)",
    "native look",
    "stars counter style",
  ],
  "styles and animations in SVG": ["filter (#soft)", "filter (#softer)"],
  "layout and scrolling": ["formula", "native look", "zoom"],
  "text and fonts": [
    "::first-letter",
    "automatic quotation mark",
    "blurred text-shadow",
    "list marker",
    "native look",
    "text-decoration",
  ],
  "images, masks and filters": [
    "-webkit-box-reflect",
    "blurred box-shadow",
    "composite mask",
    "filter (#grey)",
    "filter (blur)",
    "filter (drop-shadow)",
    "filter (sepia, contrast, invert)",
    "native look",
    "object-view-box",
    "offset-path",
    "repeating border-image",
  ],
  "forms and selectors": ["frame around the legend", "native look"],
  "shadow roots and the top layer": ["native look"],
  "backdrop filters": ["backdrop-filter", "blurred box-shadow"],
  "a backdrop filter over the page": ["backdrop-filter"],
  "a modal dialog": ["native look"],
  "a dark page that fades in": ["native look"],
  SVG: [
    "backdrop-filter",
    "filter (#drop)",
    "filter (#noise)",
    "filter (#photo)",
    "link into another file",
  ],
  "parts with no vector form": [
    "3D transform",
    "animation",
    "blurred box-shadow",
    "blurred text-shadow",
    "corner-shape",
    "filter (#soft)",
    "filter (blur)",
    "outline around several lines",
    "plus-lighter blending",
    "ticks counter style",
    "upright vertical text",
  ],
};

/** Of a case's pixels: for the reader that comes closest, and for each. They all smooth text their own way. */
const MOST_WRONG = { best: 0.012, any: 0.035 };
const SCALE = 2;

test.beforeAll(({ renderer }) => renderer.project.write(FILES));

for (const [name, page] of Object.entries(PAGES)) {
  test(`${name}: the PDF and the SVG are as the PNG`, async ({ renderer }) => {
    const { source, beside } = designOf(page);
    const design = renderer.add(source, beside);
    const print = { dpi: 96 * SCALE };
    const png = await renderer.png(design, { frame: FRAME });
    const svg = await renderer.file(design, "svg", {
      frame: FRAME,
      print: { ...print, text: "outlines" },
    });
    const notices = renderer.notices;
    const pdf = await renderer.file(design, "pdf", { frame: FRAME, print });
    checkPdf(pdf);
    const readings = {
      poppler: poppler(pdf, { oversample: SCALE })[0]!,
      ghostscript: ghostscript(pdf, { oversample: SCALE })[0]!,
      librsvg: librsvg(svg),
    };

    const features = notices.map(
      (notice) => /^The (.*?) (?:of <|in ").* no vector form/.exec(notice)?.[1] ?? notice,
    );
    expect.soft(features.toSorted()).toEqual(IMAGES[name as keyof typeof PAGES] ?? []);
    expect.soft(wrongCases(page, png, Object.values(readings), MOST_WRONG)).toEqual({});
    keepPictures({ png, ...readings });
  });
}
