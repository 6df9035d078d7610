import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../support/project.ts";
import { expect, test } from "../support/renderer.ts";
import { pdfImages, pdfText } from "../support/vectors.ts";
import { FLAT, WITH_IMAGES } from "./canvas-cases.ts";
import { expectSheetLikePng, sheetDesign } from "./canvas-sheet.ts";

const CAT = readFileSync(join(EXAMPLES, "static/pictures/cat.jpg"));
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 30" width="40" height="30"><circle cx="20" cy="15" r="14" fill="#c03"/><path d="M0 0h20v15z"/></svg>`;

test("canvas calls become vectors that look like the PNG", async ({ renderer }) => {
  const { pdf, notices } = await expectSheetLikePng(renderer, { cases: FLAT, rough: ["pattern"] });
  expect(notices).toEqual([]);
  expect(pdfImages(pdf)).toEqual([]);
});

test("a part with no vector form is an image in its place, with a notice", async ({ renderer }) => {
  const { notices } = await expectSheetLikePng(renderer, {
    cases: WITH_IMAGES,
    rough: ["feedback"],
  });
  const causes = ["blurred shadow", "blur, hue-rotate", "SVG filter", '"lighter"', '"xor"'];
  for (const cause of [...causes, "putImageData", "enlarged", "WebGL", "erases", "into itself"])
    expect(notices.join("\n")).toContain(cause);
});

test("only that part is an image, at the dpi", async ({ renderer }) => {
  const parts = `box(c, "#fd8", 0, 0, 480, 96); c.font = "20px serif"; c.fillStyle = "#000"; c.fillText("Under", 10, 50);
    c.filter = "invert(1)"; c.fillRect(96, 10, 46, 46); c.filter = "none";
    c.globalCompositeOperation = "lighter"; box(c, "#048", 200, 10, 22, 22); c.globalCompositeOperation = "source-over";
    const all = c.getImageData(0, 0, 480, 96); all.data.fill(255, 4 * 300, 4 * 310); c.putImageData(all, 0, 0);
    c.fillText("Over", 110, 50);`;
  const design = renderer.add(sheetDesign({ cases: { parts }, cell: [480, 96] }));
  const pdf = await renderer.file(design, "pdf", { frame: 0, print: { dpi: 192 } });
  expect(pdfImages(pdf).map(({ width, height }) => [width, height])).toEqual([
    [96, 96],
    [50, 50],
    [10, 1],
  ]);
  expect(pdfText(pdf)).toEqual(["Under Over"]);
});

test("a JPEG goes in once, as it is, and an SVG stays vectors", async ({ renderer }) => {
  renderer.project.write({ "static/cat.jpg": CAT, "static/logo.svg": LOGO });
  const cases = {
    element: `c.drawImage(await load("/static/cat.jpg"), 0, 0, 120, 90);`,
    cropped: `c.rotate(0.1); c.drawImage(await load("/static/cat.jpg"), 100, 50, 200, 200, 20, 0, 70, 70);`,
    bitmap: `const bitmap = await createImageBitmap(inputs.photo); c.drawImage(bitmap, 0, 0, 120, 80); bitmap.close();`,
    revoked: `const image = await load(URL.createObjectURL(inputs.photo)); URL.revokeObjectURL(image.src); c.drawImage(image, 0, 0, 90, 90);`,
    copied: `const image = await load("/static/cat.jpg"); const t = make(image.width, image.height); t.drawImage(image, 0, 0); c.drawImage(t.canvas, 0, 0, 120, 90);`,
    svg: `c.drawImage(await load("/static/logo.svg"), 10, 10, 100, 50);`,
    "svg bitmap": `c.drawImage(await createImageBitmap(await (await fetch("/static/logo.svg")).blob()), 0, 0, 120, 90);`,
  };
  const inputs = `photo: { type: "image", default: "/static/cat.jpg" }`;
  const { pdf, notices } = await expectSheetLikePng(renderer, { cases, inputs }, 0.01);
  expect(notices).toEqual([]);
  const images = pdfImages(pdf);
  expect(images).toHaveLength(5);
  expect(new Set(images.map(({ object }) => object)).size).toBe(1);
  expect(readFileSync(pdf).includes(CAT)).toBe(true);
});
