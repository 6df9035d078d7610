import { readFileSync } from "node:fs";
import { join } from "node:path";
import { boxFont } from "../files/box-font.ts";
import { EXAMPLES, REPOSITORY } from "../support/project.ts";
import { expect, test } from "../support/renderer.ts";
import { pdfFonts, pdfImages, pdfText } from "../support/vectors.ts";
import { expectSheetLikePng, sheetDesign } from "./canvas-sheet.ts";

const INTER = join(REPOSITORY, "node_modules/@fontsource-variable/inter/files");
const FONTS = {
  "static/latin.woff2": readFileSync(join(INTER, "inter-latin-opsz-normal.woff2")),
  "static/greek.woff2": readFileSync(join(INTER, "inter-greek-opsz-normal.woff2")),
  "static/serif.woff2": readFileSync(join(EXAMPLES, "static/fonts/instrument-serif.woff2")),
  "static/box.woff": boxFont("woff", ["wght", "wdth", "GRAD"]),
};
const CSS = `
@font-face { font-family: Inter; font-weight: 100 900; src: url(/static/latin.woff2); unicode-range: U+0-FF, U+2000-206F; }
@font-face { font-family: Inter; font-weight: 100 900; src: url(/static/greek.woff2); unicode-range: U+370-3FF; }
@font-face { font-family: "Fine Print"; src: url(/static/serif.woff2); }
@font-face { font-family: Digits; src: url(/static/serif.woff2); unicode-range: U+30-39; size-adjust: 140%; }
@font-face { font-family: Local; src: local("Liberation Mono"); }`;
const SHEET = {
  cell: [200, 60] as [number, number],
  top: `import "./fonts.css";
    const say = (c, font, text, x = 6, y = 42, ...rest) => { c.font = font; c.fillText(text, x, y, ...rest); };`,
  inputs: `face: { type: "font", default: "/static/box.woff" }`,
  beside: { "fonts.css": CSS },
};

test.beforeAll(({ renderer }) => renderer.project.write(FONTS));

test("text keeps its glyphs and its places, and stays text", async ({ renderer }) => {
  const cases = {
    "kerning and ligatures": `say(c, "34px 'Fine Print'", "AVATAR office");`,
    "no kerning": `c.fontKerning = "none"; say(c, "34px 'Fine Print'", "AVATAR Toy");`,
    spacing: `c.letterSpacing = "0.1em"; c.wordSpacing = "9px"; say(c, "28px 'Fine Print'", "fine\\tfit");`,
    "variable axes": `say(c, "850 36px Inter", "Heavy"); say(c, "200 15px Inter", "light", 130);`,
    "unicode-range": `say(c, "600 28px Digits, Inter", "Ab 42 Ωμέγα");`,
    "faked bold and italic": `say(c, "bold 36px 'Fine Print'", "Bold"); say(c, "italic 36px 'Fine Print'", "Lean", 100);`,
    "small capitals": `say(c, "small-caps 30px 'Fine Print'", "Small Caps");`,
    anchors: `c.textAlign = "center"; c.textBaseline = "middle"; say(c, "24px Inter", "mid", 40, 30);
      c.textAlign = "end"; c.textBaseline = "top"; c.fillText("top", 130, 5); c.textBaseline = "ideographic"; c.fillText("low", 195, 58);`,
    maxWidth: `c.textAlign = "right"; say(c, "36px Inter", "Much too wide", 190, 42, 120);`,
    "a gradient and a stroke": `const g = c.createLinearGradient(0, 0, 180, 0); g.addColorStop(0, "red"); g.addColorStop(1, "blue");
      c.rotate(0.05); c.fillStyle = g; say(c, "50px 'Fine Print'", "Outlined"); c.lineWidth = 2; c.strokeText("Outlined", 6, 42);`,
    "as a mask": `box(c, "red", 0, 0, 200, 30); box(c, "blue", 0, 30, 200, 30); c.globalCompositeOperation = "destination-in"; say(c, "900 44px Inter", "Mask");`,
    "a font input": `say(c, "condensed 800 40px " + inputs.face, "HH"); say(c, "200 40px " + inputs.face, "HH", 100);`,
    "a FontFace": `document.fonts.add(await new FontFace("Added", "url(/static/latin.woff2)").load()); say(c, "bold 30px Added", "Added");`,
    "axes from the element": `document.body.append(c.canvas); c.canvas.style.fontVariationSettings = '"wght" 900'; say(c, "34px Inter", "Styled");`,
    "generic families": `say(c, "26px sans-serif", "Sans"); say(c, "italic 26px serif", "Serif", 70); say(c, "bold 22px monospace", "Mono", 135);`,
    "named and missing families": `say(c, "bold 26px Arial", "Arial"); say(c, "26px Nowhere", "Gone", 70); say(c, "20px Local", "Local", 135);`,
    "the machine's font first": `say(c, "28px Arial, Inter", "Quay Ω");`,
    Arabic: `c.direction = "rtl"; say(c, "28px Inter", "مرحبا بالعالم", 194);`,
    joiners: `c.direction = "rtl"; say(c, "28px sans-serif", "\\u200dحب\\u200d", 100);`,
    "both directions": `say(c, "22px Inter", "go (שלום 12) on");`,
    "Chinese and Japanese": `say(c, "26px Inter", "你好 かな"); say(c, "bold 26px serif", "世界", 135);`,
    "combining marks": `say(c, "32px 'Fine Print'", "e\\u0301te\\u0301 q\\u0323\\u0307");`,
    "small sizes": `say(c, "11px Arial", "The quick brown fox jumps over it", 6, 20); say(c, "11px Inter", "The quick brown fox jumps over it");`,
  };
  const { pdf, notices } = await expectSheetLikePng(renderer, {
    ...SHEET,
    cases,
    rough: ["small sizes"],
  });
  expect(notices).toEqual([]);
  expect(pdfImages(pdf)).toEqual([]);
  expect(pdfFonts(pdf).filter((font) => !font.isEmbeddedSubset)).toEqual([]);
  const [text] = pdfText(pdf);
  for (const words of ["AVATAR office", "Ωμέγα", "Sans", "مرحبا", "שלום", "你好", "Much too wide"])
    expect(text).toContain(words);
});

test("every letter of the machine's fonts is found", async ({ renderer }) => {
  const ranges = [
    [0x21, 0x7e],
    [0xbf, 0x17e],
    [0x3b1, 0x3c9],
    [0x410, 0x44f],
    [0x627, 0x63a],
    [0x4e00, 0x4e20],
  ];
  const letters = ranges.flatMap(([from, to]) =>
    Array.from({ length: to! - from! + 1 }, (_, index) => String.fromCodePoint(from! + index)),
  );
  const fonts = [
    "9px 'DejaVu Sans'",
    "bold 9px Arial",
    "italic 9px serif",
    "bold italic 9px monospace",
  ];
  const all = `for (const font of ${JSON.stringify(fonts)})
    for (const letter of ${JSON.stringify(letters)}) Object.assign(c, { font }).fillText(letter, 9, 20);`;
  const pdf = await renderer.file(renderer.add(sheetDesign({ cases: { all } })), "pdf", {
    frame: 0,
  });
  expect(renderer.notices).toEqual([]);
  expect(pdfImages(pdf)).toEqual([]);
});

test("what has no outline is named in a notice", async ({ renderer }) => {
  const cases = {
    emoji: `say(c, "28px Inter", "Hi 🎉👍🏽 there");`,
    missing: `say(c, "28px 'Fine Print'", "A\\u{10fffd}B");`,
  };
  const { pdf, notices } = await expectSheetLikePng(renderer, { ...SHEET, cases }, 0.01);
  expect(notices).toEqual([
    expect.stringContaining('"🎉👍🏽" is in a color font'),
    expect.stringContaining("No font has"),
  ]);
  expect(pdfImages(pdf)).toHaveLength(1);
  expect(pdfText(pdf)[0]).toMatch(/Hi.*there/);
});
