import { expect, test } from "vitest";
import {
  Blit,
  Camera,
  Framebuffer,
  LitModel,
  Model,
  ProgressiveRenderer,
  tileCamera,
  tileGrid,
  torusGeometry,
} from "../index.ts";
import type { Device, TileGridOptions } from "../index.ts";
import { COLORED, fill, testDevice } from "../testing/devices.ts";

const SIZE = { width: 96, height: 64 };

function drawInTiles(device: Device, options: Partial<TileGridOptions>, draw: () => void) {
  const whole = new Uint8Array(SIZE.width * SIZE.height * 4);
  for (const { area, padded } of tileGrid({ ...SIZE, tileWidth: 40, tileHeight: 24, ...options })) {
    const [x, y, width, height] = area;
    device.resize({ tile: padded });
    draw();
    const tile = device.readPixels([x - padded[0], y - padded[1], width, height]);
    for (let row = 0; row < height; row++) {
      whole.set(
        tile.subarray(row * width * 4, (row + 1) * width * 4),
        ((y + row) * SIZE.width + x) * 4,
      );
    }
  }
  return whole;
}

function greatestDifference(a: Uint8Array, b: Uint8Array) {
  return a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at]!)), 0);
}

test.each([1, 4])("tiles equal the whole picture, with %i samples", (samples) => {
  const device = testDevice({ ...SIZE, contextAttributes: { antialias: true } });
  device.setCamera(new Camera({ aperture: 0.2 })).lookAt([0.5, 1.5, 1.5]);
  const sky = fill(
    device,
    "vec4(uv, fract(gl_FragCoord.x / resolution.y), 1)",
    "uniform vec2 resolution;",
  );
  const ring = new LitModel(device, { geometry: torusGeometry() });
  const dot = new Model(device, {
    ...COLORED,
    vertex: COLORED.vertex.replace("1.0", "12.0"),
    topology: "points",
    attributes: { position: [-0.125, 0.25, -1], color: [1, 0, 0, 1] },
  });
  const onFrame = () => {
    sky.draw();
    sky.draw({ state: { viewport: [30, 10, 40, 40], scissor: [35, 0, 20, 45] } });
    ring.draw();
    dot.draw();
  };
  const renderer = new ProgressiveRenderer(device, { samples, onFrame });
  renderer.render(samples);
  const whole = device.readPixels();
  const tiled = drawInTiles(device, { order: "hilbert" }, () => renderer.render(samples));
  expect(new Set(whole).size).toBeGreaterThan(100);
  expect(greatestDifference(whole, tiled)).toBeLessThanOrEqual(1);
});

test("padding lets an effect read its neighbours", () => {
  const device = testDevice(SIZE);
  const stripes = fill(device, "vec4(fract(gl_FragCoord.xy / 7.0), 0, 1)");
  const read = (offset: string) =>
    `texture(scene, (uv + ${offset} / resolution - tileArea.xy) / tileArea.zw)`;
  const smear = fill(
    device,
    `(${read("3.0")} + ${read("-3.0")}) / 2.0`,
    "uniform sampler2D scene; uniform vec4 tileArea; uniform vec2 resolution;",
  );
  const draw = () => {
    const [scene, smeared] = [0, 1].map(() => new Framebuffer(device, { tiled: true }));
    stripes.draw({ target: scene });
    smear.setUniforms({ scene: scene!.color }).draw({ target: smeared });
    new Blit(device).draw(smeared!);
  };
  draw();
  const whole = device.readPixels();
  expect(greatestDifference(whole, drawInTiles(device, { padding: 4 }, draw))).toBeLessThanOrEqual(
    1,
  );
  expect(greatestDifference(whole, drawInTiles(device, {}, draw))).toBeGreaterThan(20);
});

test("a tile of a picture past the GPU's limit is in its exact place", () => {
  const device = testDevice({ width: 32_768, height: 32_768, tile: [0, 0, 2, 2] });
  const numbered = fill(
    device,
    "vec4(mod(floor(vec4(uv * 32768.0, gl_FragCoord.xy)), 251.0)) / 255.0",
  );
  for (const [x, y] of [
    [0, 0],
    [20_001, 9_003],
    [32_766, 32_766],
  ] as const) {
    device.resize({ tile: [x, y, 2, 2] });
    numbered.draw();
    expect([...device.readPixels([0, 0, 1, 1])]).toEqual([x, y, x, y].map((at) => at % 251));
  }
  expect(() => new Framebuffer(device)).toThrow("{ tiled: true }");
  expect(() => device.resize({ tile: [32_767, 0, 2, 2] })).toThrow("out of range");
});

test("each order visits every tile once, and Hilbert's steps to a neighbour", () => {
  const cells = (order: TileGridOptions["order"], width: number, height: number) =>
    tileGrid({ width, height, tileWidth: 1, tileHeight: 1, order }).map(({ column, row }) => [
      column,
      row,
    ]);
  expect(cells("scanline", 3, 2).join(" ")).toBe("0,0 1,0 2,0 0,1 1,1 2,1");
  expect(cells("z", 3, 2).join(" ")).toBe("0,0 1,0 0,1 1,1 2,0 2,1");
  const curve = cells("hilbert", 8, 8);
  const steps = curve
    .slice(1)
    .map(([x, y], i) => Math.hypot(x! - curve[i]![0]!, y! - curve[i]![1]!));
  expect(new Set(steps)).toEqual(new Set([1]));
  expect(new Set(cells("hilbert", 5, 3).map(String)).size).toBe(15);
});

test.each([false, true])("a tile camera sees its area (parallel: %s)", (parallel) => {
  const camera = new Camera({ parallel, aspect: 1.5, viewOffset: [0.1, -0.2] }).lookAt([1, 2, 5]);
  const point = camera.unproject([(2 * 70) / 96 - 1, (2 * 10) / 64 - 1, 0.5]);
  const [x, y] = tileCamera(camera, SIZE, [40, 10, 30, 24]).project(point);
  expect(x).toBeCloseTo(1, 3);
  expect(y).toBeCloseTo(-1, 3);
});
