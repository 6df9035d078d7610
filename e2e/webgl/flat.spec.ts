import { cpSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { psnr } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { EXAMPLES } from "../support/project.ts";
import { expect, test } from "../support/renderer.ts";
import { webglDesign } from "./designs.ts";

const FONTS = fileURLToPath(new URL("../../src/gl/text/testing/", import.meta.url));

/** Averages each 2 × 2 pixels. */
function halved({ data, width, height }: Picture): Picture {
  const half = new Uint8Array(data.length / 4).map((_, i) => {
    const pixel = i >> 2;
    const at = (Math.floor(pixel / (width / 2)) * width + (pixel % (width / 2))) * 8 + (i & 3);
    return (data[at]! + data[at + 4]! + data[at + width * 4]! + data[at + width * 4 + 4]! + 2) / 4;
  });
  return { data: half, width: width / 2, height: height / 2 };
}

test("a font input and a .fnt file feed labels, and a missing glyph is one notice", async ({
  renderer,
}) => {
  const files = readdirSync(FONTS).map((name) => [
    `static/fnt/${name}`,
    readFileSync(FONTS + name),
  ]);
  renderer.project.write({
    ...Object.fromEntries(files),
    "static/serif.woff2": readFileSync(`${EXAMPLES}/static/fonts/instrument-serif.woff2`),
  });
  const design = renderer.add(
    webglDesign({
      inputs: `font: { type: "font", default: "/static/serif.woff2" }`,
      body: `const device = getDevice(160, 64, { clearColor: "black" });
        const fonts = [
          new gl.Font(device, { family: inputs.font }),
          await gl.Font.load(device, "/static/fnt/instrument-serif.fnt", { field: "msdf" }),
        ];
        drawLoop((n) => {
          if (n === 4) return done();
          device.clear();
          const text = n < 2 ? "Wavy" : "aЖ";
          new gl.Label(device, { font: fonts[n % 2], text, size: 60, position: [8, 48] }).draw();
          frame();
        });`,
    }),
  );
  const [fromInput, fromFile, other] = await renderer.video(design);
  expect(psnr(fromInput!, fromFile!)).toBeGreaterThan(psnr(fromInput!, other!) + 10);
  expect(renderer.notices).toEqual([
    expect.stringContaining('has no glyph for "Ж". Another font'),
    expect.stringContaining('has no glyph for "Ж". Another character'),
  ]);
});

test("confetti and world-map look the same at twice the scale", async ({ renderer }) => {
  const designs = ["confetti", "world-map"];
  for (const folder of ["shared", "static", ...designs.map((name) => `functions/${name}`)]) {
    cpSync(`${EXAMPLES}/${folder}`, renderer.project.path(folder), { recursive: true });
  }
  const inputs = { width: "300", height: "300" };
  for (const design of designs) {
    const plain = await renderer.png(design, { inputs });
    const large = await renderer.png(design, { inputs, scale: 2 });
    expect(psnr(plain, halved(large)), design).toBeGreaterThan(30);
  }
});
