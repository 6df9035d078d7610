import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import serifUrl from "../../../examples/static/fonts/instrument-serif.woff2?url";
import { Mat4 } from "../../math/index.ts";
import { Camera, Font, Label, layoutText, type Device, type LabelOptions } from "../index.ts";
import { testDevice } from "../testing/devices.ts";
import { canvasPixels, difference } from "../testing/pictures.ts";

const FNT_URL = "/src/gl/text/testing/instrument-serif.fnt";
const family = "Test Serif 4";

beforeAll(async () => {
  document.fonts.add(await new FontFace(family, `url(${serifUrl})`).load());
});

const picture = (pixelRatio = 1) => testDevice({ width: 200, height: 80, pixelRatio });
const bothKinds = async (device: Device) => [
  new Font(device, { family }),
  await Font.load(device, FNT_URL, { field: "msdf" }),
];
const fileOf = (text: string) => URL.createObjectURL(new Blob([text]));
const shown = (font: Font, text: string) =>
  layoutText(font, text).glyphs.map((one) => one.glyph.text);

function drawn(device: Device, options: LabelOptions) {
  device.clear();
  new Label(device, options).draw();
  return device.readPixels();
}

function canvasText(device: Device, text: string, size: number, x: number, y: number, outline = 0) {
  return canvasPixels(device, (ctx) => {
    // Drawn large and scaled down, since canvas 2D fits small text to the pixels.
    const large = new OffscreenCanvas(1600, 640).getContext("2d");
    large.scale(8, 8);
    Object.assign(large, { font: `${size}px "${family}"`, fillStyle: "white", lineJoin: "round" });
    large.textRendering = "geometricPrecision";
    large.lineWidth = outline * 2;
    if (outline) large.strokeText(text, x, y);
    large.fillText(text, x, y);
    ctx.imageSmoothingQuality = "high";
    ctx.drawImage(large.canvas, 0, 0, 200, 80);
  });
}

test("advance widths are within 1 % of measureText, with kerning", async () => {
  const ctx = new OffscreenCanvas(1, 1).getContext("2d");
  ctx.font = `200px "${family}"`;
  for (const font of await bothKinds(testDevice())) {
    expect(font.kerning("A", "V")).toBeLessThan(0);
    for (const text of ["AVAVAYATA", "i", "The quick brown fox jumps, over a lazy dog."]) {
      const ratio = layoutText(font, text, { size: 200 }).width / ctx.measureText(text).width;
      expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
    }
  }
});

test.each([1, 3])("pixels agree with canvas 2D at a pixel ratio of %i", async (pixelRatio) => {
  const device = picture(pixelRatio);
  const [font, fromFile] = await bothKinds(device);
  const style = { text: 'Wavy "jog"', size: 50, position: [6, 56] };
  const reference = canvasText(device, style.text, 50, 6, 56);
  expect(difference(drawn(device, { font, ...style }), reference).share).toBeLessThan(0.1);
  expect(fromFile.pages).toHaveLength(2);
  expect(difference(drawn(device, { font: fromFile, ...style }), reference).share).toBeLessThan(
    0.15,
  );
  const outlined = drawn(device, { font, ...style, outlineWidth: 3 });
  expect(difference(outlined, canvasText(device, style.text, 50, 6, 56, 3)).share).toBeLessThan(
    0.1,
  );
});

test("a label's pixels do not depend on what the atlas held before", () => {
  const device = picture();
  const style = { text: "Same", size: 37.3, position: [6.2, 50.7] };
  const used = new Font(device, { family });
  layoutText(used, "The quick brown fox jumps over THE LAZY DOG 0123456789");
  const label = new Label(device, { font: used, text: "A longer text", color: "red" });
  label.set({ text: "" }).draw();
  label.set({ ...style, color: "white" }).draw();
  const reused = device.readPixels();
  expect(
    difference(reused, drawn(device, { font: new Font(device, { family }), ...style })),
  ).toEqual({ share: 0, worst: 0 });
});

test("a full atlas gets another page", () => {
  const font = new Font(testDevice(), { family, resolution: 512 });
  const { glyphs } = layoutText(font, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  expect(new Set(glyphs.map(({ glyph }) => glyph.page))).toEqual(new Set([0, 1]));
});

test("wraps at spaces, hyphens and ideographs, and breaks a word that cannot fit", () => {
  const font = new Font(testDevice(), { family: "monospace" });
  const lines = (text: string, fitting: string) => {
    const maxWidth = layoutText(font, fitting).width;
    return layoutText(font, text, { maxWidth }).lines.map((line) => line.text);
  };
  expect(lines("one two  three\r\n\nfour", "1234567")).toEqual(["one two", "three", "", "four"]);
  expect(lines("a well-kept 10\xa0km", "1234567")).toEqual(["a well-", "kept", "10\xa0km"]);
  expect(lines("abcdefg", "123")).toEqual(["abc", "def", "g"]);
  expect(lines("ab", "")).toEqual(["a", "b"]);
  expect(lines("日本語。です", "日本語")).toEqual(["日本", "語。で", "す"]);
});

test("aligns lines on the anchor, and spaces them", () => {
  const font = new Font(testDevice(), { family: "monospace" });
  const unit = layoutText(font, "a").width;
  const starts = (align: LabelOptions["align"]) =>
    layoutText(font, "a b cde", { align, maxWidth: unit * 4 })
      .glyphs.map(({ x }) => Math.round((x / unit) * 10) / 10 + 0)
      .join(" ");
  expect(starts("left")).toBe("0 1 2 0 1 2");
  expect(starts("center")).toBe("-1.5 -0.5 0.5 -1.5 -0.5 0.5");
  expect(starts("right")).toBe("-3 -2 -1 -3 -2 -1");
  expect(starts("justify")).toBe("0 1 3 0 1 2");
  const block = (baseline: LabelOptions["baseline"]) =>
    layoutText(font, "a\nb", { baseline, size: 10, lineHeight: 2 });
  expect([block("top").top, block("middle").top, block("bottom").top]).toEqual([0, -20, -40]);
  expect(block("alphabetic").glyphs.map(({ y }) => y)).toEqual([0, 20]);
  expect(layoutText(font, "abc", { letterSpacing: 0.5 }).width).toBeCloseTo(3 * unit + 16);
});

test("keeps accents and emoji whole, joins Arabic, and orders right-to-left text", () => {
  const font = new Font(testDevice(), { family: "sans-serif" });
  expect(shown(font, "e\u0301👩‍🚀\u200b")).toEqual(["é", "👩‍🚀"]);
  expect(shown(font, "مرحبا بك (2.5)")).toEqual(["(", "2", ".", "5", ")", " ", "بك", " ", "مرحبا"]);
  expect(shown(font, "a שלום עולם!")).toEqual(["a", " ", "עולם", " ", "שלום", "!"]);
});

test("a missing glyph falls back, and is reported once", async () => {
  const device = testDevice();
  const warnings: string[] = [];
  const stopListening = device.on("warning", (message) => warnings.push(message));
  const [font, fromFile] = await bothKinds(device);
  for (let i = 0; i < 2; i++) {
    expect(shown(fromFile, "aéЖЖ\xa0")).toEqual(["a", "e", "?", "?", " "]);
    expect(layoutText(font, "aéЖ\t").glyphs[2].glyph.width).toBeGreaterThan(0);
  }
  expect(warnings).toEqual([
    'Font "instrument-serif" has no glyph for "é", "Ж". Another character stands in.',
    `Font "${family}" has no glyph for "Ж". Another font stands in.`,
  ]);
  stopListening();
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  layoutText(font, "Я");
  expect(warn).toHaveBeenCalledOnce();
});

test("in 3D a label follows the camera in each space, and hides behind what is nearer", () => {
  const device = picture();
  const font = new Font(device, { family });
  // At a distance of 40 this lens sees 80 units: one for each pixel.
  const camera = new Camera({ aspect: device.aspect, fovY: Math.PI / 2 }).lookAt([40, 0, 0]);
  const style = { font, text: "Peak", size: 40, uniforms: camera.uniforms };
  const flat = drawn(device, { ...style, position: [110, 50] });
  const gap = (options: Partial<LabelOptions>) =>
    difference(drawn(device, { ...style, ...options }), flat).share;
  expect(gap({ position: [-40, -20, -20] })).toBeLessThan(0.02);
  expect(gap({ position: [0, 0, 0], offset: [10, 10] })).toBeLessThan(0.02);
  expect(gap({ space: "billboard", position: [-40, -20, -20], size: 80 })).toBeLessThan(0.02);
  const matrix = new Mat4().rotateY(Math.PI / 2);
  expect(gap({ space: "world", position: [10, -10, 0], matrix })).toBeLessThan(0.02);
  expect(gap({ position: [80, 0, 0] })).toBe(1);
  device.clear({ depth: 0.5 });
  new Label(device, { ...style, position: [0, 0, 0] }).draw();
  expect(Math.max(...device.readPixels())).toBe(0);
});

test.each([
  ["transparent", "lime", 15, [0, 255, 0, 255]],
  ["black", "white", 15, [255, 255, 0, 255]],
  ["black", "blue", 1, [255, 255, 0, 255]],
])("draws a bitmap font whose page is %s with %s glyphs", async (ground, ink, chnl, expected) => {
  const device = testDevice({ width: 2, height: 1 });
  const ctx = new OffscreenCanvas(4, 2).getContext("2d");
  Object.assign(ctx, { fillStyle: ground }).fillRect(0, 0, 4, 2);
  Object.assign(ctx, { fillStyle: ink }).fillRect(2, 1, 1, 1);
  const url = fileOf(`info size=1\ncommon lineHeight=1 base=1\npage id=0 file=a.png
char id=65 x=2 y=1 width=2 height=1 xoffset=0 yoffset=0 xadvance=2 chnl=${chnl}`);
  const font = await Font.load(device, url, { pages: [ctx.canvas], filter: "nearest" });
  const pixels = drawn(device, { font, text: "A", size: 1, baseline: "top", color: "yellow" });
  expect([...pixels]).toEqual([...expected, 0, 0, 0, 0]);
});

test("bad input gets an error that says what to do", async () => {
  const device = testDevice();
  const small = new OffscreenCanvas(8, 8).getContext("2d").canvas;
  const copy = fileOf(await (await fetch(FNT_URL)).text());
  await expect(Font.load(device, copy)).rejects.toThrow(
    /could not load page \d, "instrument-serif.*Put it beside/,
  );
  await expect(Font.load(device, copy, { pages: [small, small] })).rejects.toThrow(
    /outside page 0/,
  );
  await expect(Font.load(device, FNT_URL, { field: "mdsf" as never })).rejects.toThrow(/"msdf"/);
  document.fonts.add(new FontFace("Late", `url(${serifUrl})`));
  expect(() => new Font(device, { family: "Late" })).toThrow(/has not loaded.*document.fonts.load/);
  expect(() => new Font(device, { family, weight: "heavy" })).toThrow(/not a CSS font/);
  expect(() => new Label(device, { font: family as never })).toThrow(/takes a Font/);
  const label = new Label(device, { font: new Font(device, { family }), text: "a" });
  expect(() => label.set({ size: NaN })).toThrow(/size is NaN/);
  expect(() => label.set({ align: "centre" as never })).toThrow(/Did you mean "center"/);
  expect(() => label.set({ colour: "red" } as never)).toThrow(/Did you mean "color"/);
  expect(label.set({ text: "ab" }).draw()).toBe(true);
  label.dispose();
  label.font.dispose();
  expect(device.resources.size).toBe(0);
});
