import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import type { PrintChoices } from "../../src/design/print/print-options.ts";
import { svgDesign } from "../engines/dom-designs.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { decodePng, pixelAt, solidPng } from "../support/media.ts";
import { EXAMPLES } from "../support/project.ts";
import { expect, test } from "../support/renderer.ts";
import type { Renderer } from "../support/renderer.ts";
import {
  checkPdf,
  CMYK_PROFILE,
  ghostscript,
  librsvg,
  pdfBoxes,
  pdfFonts,
  pdfImages,
  pdfSource,
  pdfText,
  poppler,
  wrongShare,
} from "../support/vectors.ts";
import { smallGpu, webglDesign } from "../webgl/designs.ts";

const FONT = readFileSync(join(EXAMPLES, "static/fonts/bricolage-grotesque.woff2"));
const LOAD = `import font from "./font.woff2";
  const useFont = async () => document.fonts.add(await new FontFace("Own", \`url(\${font})\`, { weight: "200 800" }).load());
  const load = async (src) => { const image = Object.assign(new Image(), { src }); await image.decode(); return image; };`;

/** It fills whatever size its inputs have, with a red left half. */
const SIZED = `import engine from "framewright/canvas";
  export const inputs = { width: { type: "number", default: 200 }, height: { type: "number", default: 200 } };
  export const settings = { engine, print: { paper: "40x20mm", bleed: "2mm" } };
  export const handler = ({ inputs: { width, height }, getCanvas, done }) => {
    const ctx = getCanvas().getContext("2d");
    ctx.fillStyle = "blue"; ctx.fillRect(0, 0, width, height);
    ctx.fillStyle = "red"; ctx.fillRect(0, 0, width / 2, height);
    done();
  };`;

function write(
  renderer: Renderer,
  design: string,
  format: "pdf" | "svg" | "png" | "jpg",
  print: PrintChoices = {},
) {
  return renderer.file(design, format, { frame: 0, print });
}

function near(numbers: number[]) {
  return numbers.map((number) => expect.closeTo(number, 1.5));
}

/** Stored on its side, as a phone saves it, with EXIF data that turns it upright. */
function sidewaysJpeg() {
  const flags =
    "-v error -f lavfi -i smptebars=size=64x32 -frames:v 1 -q:v 2 -pix_fmt yuvj444p -f mjpeg -";
  const jpeg = execFileSync("ffmpeg", flags.split(" "));
  const exif = "ffe10022 457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000";
  return Buffer.concat([
    jpeg.subarray(0, 2),
    Buffer.from(exif.replaceAll(" ", ""), "hex"),
    jpeg.subarray(2),
  ]);
}

test("a paper has its boxes, bleed and marks, alike in PDF, SVG and PNG", async ({ renderer }) => {
  const design = renderer.add(SIZED);
  const print = { marks: true, dpi: 127 };
  const pdf = await write(renderer, design, "pdf", print);
  expect(renderer.notices).toEqual([]);
  checkPdf(pdf);
  expect(pdfBoxes(pdf)).toEqual({
    media: near([0, 0, 56, 36]),
    bleed: near([6, 6, 50, 30]),
    trim: near([8, 8, 48, 28]),
  });

  // Five pixels to the millimetre.
  const png = decodePng(readFileSync(await write(renderer, design, "png", print)));
  expect([png.width, png.height]).toEqual([280, 180]);
  const pixels = [
    [30, 30],
    [249, 149],
    [29, 90],
    [40, 10],
  ].map(([x, y]) => pixelAt(png, x, y).join());
  expect(pixels).toEqual(["255,0,0,255", "0,0,255,255", "0,0,0,0", "0,0,0,255"]);
  const svg = await write(renderer, design, "svg", print);
  expect(readFileSync(svg, "utf8")).toContain('width="56mm" height="36mm"');
  for (const picture of [poppler(pdf, print)[0], librsvg(svg, print)]) {
    // A mark is finer than a pixel, and so is grey here.
    expect(wrongShare(picture, png, 200)).toBe(0);
    expect(Math.min(pixelAt(picture, 39, 10)[0], pixelAt(picture, 40, 10)[0])).toBeLessThan(225);
  }

  await renderer.file(design, "pdf", { frame: 0, inputs: { width: "200" } });
  expect(renderer.notices).toEqual([expect.stringContaining("45.5% of its height is cut off")]);
  const bare = await write(renderer, design, "pdf", { paper: "none" });
  expect(pdfBoxes(bare).trim).toEqual(near([0, 0, 52.917, 52.917]));
});

test("a PNG and a JPEG record their dpi", async ({ renderer }) => {
  const design = renderer.add(SIZED);
  const png = readFileSync(await write(renderer, design, "png", { dpi: 254 }));
  expect(decodePng(png)).toMatchObject({ width: 440, height: 240 });
  expect(png.readUInt32BE(png.indexOf("pHYs") + 4)).toBe(10_000);
  const jpeg = readFileSync(await write(renderer, design, "jpg", { dpi: 254 }));
  expect([jpeg.toString("latin1", 6, 10), jpeg[13], jpeg.readUInt16BE(14)]).toEqual([
    "JFIF",
    1,
    254,
  ]);
  await expect(write(renderer, design, "png", { paper: "A0", dpi: 600 })).rejects.toThrow(
    "the limit is 16,384 px",
  );
});

test("live text gives its words back, and stays text", async ({ renderer, page }) => {
  const lines = [
    "Office affinity AVATAR",
    ") Tj </text><script>&\\",
    "Spaced out",
    "Hollow",
    "Tilted words",
  ];
  const body = `await useFont();
    const lines = ${JSON.stringify(lines)};
    ctx.font = "300 14px Own"; ctx.fillText(lines[0], 4, 16); ctx.fillText(lines[1], 4, 36);
    ctx.font = "800 14px Own"; ctx.letterSpacing = "5px"; ctx.fillText(lines[2], 4, 56);
    ctx.font = "800 30px Own"; ctx.letterSpacing = "0px"; ctx.strokeText(lines[3], 200, 56);
    ctx.font = "300 10px Own"; ctx.rotate(-0.4); ctx.fillText(lines[4], 220, 128);
    done();`;
  const design = renderer.add(canvasDesign({ top: LOAD, body }), { "font.woff2": FONT });
  const png = await renderer.png(design, { scale: 3 });
  const pdf = await write(renderer, design, "pdf");
  checkPdf(pdf);
  for (const line of lines) expect(pdfText(pdf)[0]).toContain(line);
  expect(new Set(pdfFonts(pdf).map(({ isEmbeddedSubset }) => isEmbeddedSubset))).toEqual(
    new Set([true]),
  );
  const outlined = await write(renderer, design, "pdf", { text: "outlines" });
  expect(pdfFonts(outlined)).toEqual([]);

  await page.goto(`file://${await renderer.file(design, "svg", { frame: 0, scale: 3 })}`);
  await page.evaluate(() => document.fonts.ready);
  expect(await page.locator("text").allTextContents()).toEqual(lines);
  const shown = decodePng(
    await page.screenshot({ clip: { x: 0, y: 0, width: png.width, height: png.height } }),
  );
  const large = { dpi: 288, oversample: 2 };
  for (const picture of [
    poppler(pdf, large)[0],
    ghostscript(pdf, large)[0],
    poppler(outlined, large)[0],
    shown,
  ])
    expect(wrongShare(picture, png, 60)).toBeLessThan(0.002);
});

test("a JPEG goes in once, as it is, and a profile leaves no RGB", async ({ renderer }) => {
  const jpeg = sidewaysJpeg();
  const body = `await useFont();
    const [photo, veil] = await Promise.all([load("/static/sideways.jpg"), load(veilUrl)]);
    ctx.drawImage(photo, 0, 0); ctx.drawImage(photo, 40, 0); ctx.drawImage(veil, 60, 10, 30, 30);
    ctx.fillStyle = ctx.createLinearGradient(100, 0, 160, 0);
    ctx.fillStyle.addColorStop(0, "#c86"); ctx.fillStyle.addColorStop(1, "#68c0");
    ctx.fillRect(100, 0, 60, 64);
    ctx.fillStyle = "black"; ctx.font = "800 80px Own"; ctx.fillText("I", 200, 60);
    done();`;
  renderer.project.write({
    "static/sideways.jpg": jpeg,
    "static/press.icc": readFileSync(CMYK_PROFILE),
  });
  const design = renderer.add(
    canvasDesign({
      top: `${LOAD} import veilUrl from "./veil.png";`,
      body,
      settings: 'print: { profile: "/static/press.icc" }',
    }),
    {
      "font.woff2": FONT,
      "veil.png": solidPng("#00ff0080", 64, 64),
    },
  );
  const png = await renderer.png(design);
  const pdf = await write(renderer, design, "pdf", { profile: "none" });
  expect(renderer.notices).toEqual([
    expect.stringMatching(/sideways\.jpg.* would print at 96 dpi/),
  ]);
  expect(readFileSync(pdf).toString("latin1").split(jpeg.toString("latin1"))).toHaveLength(2);
  const svg = await write(renderer, design, "svg", { text: "outlines" });
  expect(readFileSync(svg, "utf8").match(/data:image\/jpeg/g)).toHaveLength(1);
  for (const picture of [poppler(pdf)[0], ghostscript(pdf)[0], librsvg(svg)])
    expect(wrongShare(picture, png)).toBeLessThan(0.003);

  const cmyk = await write(renderer, design, "pdf", { marks: true });
  checkPdf(cmyk);
  expect(pdfImages(cmyk).map(({ color }) => color)).toEqual(["cmyk", "cmyk", "cmyk"]);
  const source = pdfSource(cmyk);
  expect(source).toContain(readFileSync(CMYK_PROFILE, "latin1"));
  expect(source).toContain("/DestOutputProfile");
  expect(source).toMatch(/^0 0 0 1 k$/m);
  expect(source).not.toMatch(/DeviceRGB|ICCBased|\d (rg|RG)$/m);
  const [proof] = ghostscript(await write(renderer, design, "pdf"));
  for (const [channel, level] of pixelAt(png, 104, 30).slice(0, 3).entries())
    expect(Math.abs(pixelAt(proof, 104, 30)[channel] - level)).toBeLessThan(20);
});

test("a small image that is much enlarged stays smooth, or keeps its hard pixels", async ({
  renderer,
}) => {
  const body = `const source = await load(url);
    ctx.drawImage(source, 0, 0, 128, 64);
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(await load(other), 160, 0, 128, 64);
    done();`;
  const pair = (...pixels: number[]) =>
    PNG.sync.write(
      Object.assign(new PNG({ width: 2, height: 2 }), {
        data: Buffer.from([...pixels, ...pixels]),
      }),
    );
  const design = renderer.add(
    canvasDesign({ top: `${LOAD} import url from "./a.png"; import other from "./b.png";`, body }),
    {
      "font.woff2": FONT,
      "a.png": pair(0, 0, 0, 255, 255, 0, 0, 255),
      "b.png": pair(0, 0, 9, 255, 255, 0, 9, 255),
    },
  );
  const [pdf, svg] = [await write(renderer, design, "pdf"), await write(renderer, design, "svg")];
  for (const picture of [poppler(pdf)[0], ghostscript(pdf)[0], librsvg(svg)]) {
    const step = (x: number) => pixelAt(picture, x + 3, 32)[0] - pixelAt(picture, x - 3, 32)[0];
    expect([step(64) < 60, step(224)]).toEqual([true, 255]);
  }
});

test("a range gives a page for each frame", async ({ renderer }) => {
  const design = renderer.add(counterDesign({ frames: 5 }));
  const pdf = await renderer.file(design, "pdf", { range: { start: 2, end: 9 } });
  expect(poppler(pdf, { oversample: 1 }).map((picture) => readMark(picture))).toEqual([2, 3, 4]);
  expect(renderer.notices).toEqual(["The design ends at frame 5, so the range stops there."]);
});

test("an svg design's own elements go on paper as they are", async ({ renderer }) => {
  const circle = '<circle class="own" cx="50%" cy="50%" r="20" fill="red"/>';
  const body = `done(\`<svg width="\${inputs.width}" height="\${inputs.height}">${circle}</svg>\`);`;
  const design = renderer.add(svgDesign({ body }));
  const svg = await write(renderer, design, "svg", { paper: "2x1in" });
  expect(readFileSync(svg, "utf8")).toContain('class="own"');
  const picture = librsvg(svg);
  expect([picture.width, picture.height, ...pixelAt(picture, 96, 48)]).toEqual([
    192, 96, 255, 0, 0, 255,
  ]);
});

test("a webgl design's PDF is one image at the dpi", async ({ renderer }) => {
  const design = renderer.add(`import engine from "framewright/webgl";
    export const settings = { engine };
    export const handler = ({ getDevice, done }) => {
      const { gl } = getDevice(48, 24);
      done(() => { gl.clearColor(0, 1, 0, 1); gl.clear(gl.COLOR_BUFFER_BIT); });
    };`);
  const pdf = await write(renderer, design, "pdf", { dpi: 192 });
  expect(renderer.notices).toEqual([expect.stringContaining("WebGL canvas has no vector form")]);
  expect(pdfImages(pdf)).toMatchObject([{ width: 96, height: 48, dpi: 192 }]);
  expect(pixelAt(poppler(pdf)[0], 24, 12)).toEqual([0, 255, 0, 255]);
  await expect(write(renderer, design, "svg")).rejects.toThrow("A webgl design makes no SVG.");
});

test("a PNG in tiles is cut to its paper as a whole one is", async ({ renderer }) => {
  const body = `getDevice(64, 16);
    shader("void main() { fragColor = vec4(uv, 0, 1); }").draw();
    done();`;
  const read = async (top: string, paper: string) => {
    const design = renderer.add(webglDesign({ body, top }));
    return readFileSync(await write(renderer, design, "png", { paper, dpi: 200 }));
  };
  for (const paper of ["3x1in", "4x0.5in"]) {
    const [whole, tiled] = [await read("", paper), await read(smallGpu(520), paper)];
    expect(renderer.progress.some(({ tiles }) => tiles)).toBe(true);
    expect(wrongShare(decodePng(tiled), decodePng(whole), 1)).toBe(0);
    expect(tiled.readUInt32BE(tiled.indexOf("pHYs") + 4)).toBe(7874);
  }
});
