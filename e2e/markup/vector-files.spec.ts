// What a PDF or an SVG of markup holds, beyond how it looks.
import { readFileSync } from "node:fs";
import { reactDesign, svgDesign } from "../engines/dom-designs.ts";
import { expect, test } from "../support/renderer.ts";
import { pdfImages, pdfText, poppler, wrongShare } from "../support/vectors.ts";
import { FILES, FONTS } from "./pages.ts";

test.beforeAll(({ renderer }) => renderer.project.write(FILES));

/** `jsx` has `n`, the frame. */
function pages(jsx: string, frames = 1) {
  return reactDesign({
    size: [300, 200],
    top: 'import "./page.css";',
    settings: `frameRate: 10, timeline: { mode: "replay", frames: ${frames} }`,
    inputs: `text: { type: "text", default: "" }`,
    body: `const n = useDrawLoop(drawLoop);
      useEffect(() => frame(), [n]);
      return <div style={{ height: 200, font: "20px Book" }}>${jsx}</div>;`,
  });
}

test("a shadow is the only image of a card, and is stored once for all pages", async ({
  renderer,
}) => {
  const css = `${FONTS} .card { margin: 0 40px; width: 100px; height: 50px; box-shadow: 0 0 8px #000 }`;
  const design = renderer.add(pages('Top<div className="card">Guest {n}</div>', 3), {
    "page.css": css,
  });
  const pdf = await renderer.file(design, "pdf", {
    range: { start: 0, end: 3 },
    print: { dpi: 192 },
  });
  expect(renderer.notices).toEqual([
    'The blurred box-shadow of <div class="card"> has no vector form, so it became an image.',
  ]);
  expect(pdfText(pdf)).toEqual(["Top Guest 0", "Top Guest 1", "Top Guest 2"]);
  const images = pdfImages(pdf);
  expect(images).toMatchObject(
    [1, 2, 3].map((page) => ({ page, width: 252, height: 152, dpi: 192 })),
  );
  expect(new Set(images.map(({ object }) => object)).size).toBe(1);
});

test("a filtered part is drawn anew on each page where it has changed", async ({ renderer }) => {
  const jsx = `<p style={{ filter: "invert(1)", background: "red", font: "90px Anton", margin: 0 }}>{n}</p>`;
  const design = renderer.add(pages(jsx, 2), { "page.css": FONTS });
  const pdf = await renderer.file(design, "pdf", { range: { start: 0, end: 2 } });
  for (const [frame, page] of poppler(pdf).entries())
    expect(wrongShare(page, await renderer.png(design, { frame }))).toBeLessThan(0.001);
});

test("a cropped photo goes in as it is, a logo as paths, and a user's text as text", async ({
  renderer,
}) => {
  const text = '</text><script>alert(1)</script> & "fine" office';
  const jsx = `<img src="/static/cat.jpg" style={{ width: 40, height: 40, objectFit: "cover", borderRadius: 20 }} />
    <img src="/static/logo.svg" width={40} /><p>{inputs.text}</p>`;
  const design = renderer.add(pages(jsx), { "page.css": FONTS });
  const pdf = await renderer.file(design, "pdf", { frame: 0, inputs: { text } });
  expect(renderer.notices).toEqual([]);
  expect(pdfImages(pdf)).toHaveLength(1);
  expect(readFileSync(pdf).includes(FILES["static/cat.jpg"])).toBe(true);
  expect(pdfText(pdf)).toEqual([text]);
  const svg = await renderer.svg(design, { inputs: { text } });
  expect(svg).toContain("<text");
  expect(svg).not.toMatch(/<(script|foreignObject)/);
});

test("a still keeps the fonts of its own markup, and its root's box and units", async ({
  renderer,
}) => {
  const markup = `<svg viewBox="0 0 100 100" style="margin: 9px; background: gold"><style>@font-face { font-family: Own; src: url(/static/anton.woff2) }</style><text y="60" style="font: 2rem Own">Own</text></svg>`;
  const design = renderer.add(
    svgDesign({ size: [200, 120], body: `done(${JSON.stringify(markup)});` }),
  );
  const png = await renderer.png(design);
  const pdf = await renderer.file(design, "pdf", { frame: 0 });
  expect(renderer.notices).toEqual([]);
  expect(pdfText(pdf)).toEqual(["Own"]);
  expect(wrongShare(poppler(pdf)[0]!, png)).toBeLessThan(0.002);
});

test("a page's own root size and background reach a still", async ({ renderer }) => {
  const source = reactDesign({
    size: [200, 100],
    top: 'import "./page.css";',
    body: "useEffect(() => done(), []); return <p>Still</p>;",
  });
  const css = `${FONTS} html { font-size: 30px } body { background: linear-gradient(gold, teal) } p { margin: 0; height: 100vh; font: 2rem Anton }`;
  const design = renderer.add(source, { "page.css": css });
  const pdf = await renderer.file(design, "pdf", { frame: 0 });
  expect(wrongShare(poppler(pdf)[0]!, await renderer.png(design))).toBeLessThan(0.002);
});
