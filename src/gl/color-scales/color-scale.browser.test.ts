import { expect, test } from "vitest";
import { COLOR_SCALE_PRESETS, ColorScale, toRgba } from "../index.ts";
import { sample, testDevice } from "../testing/devices.ts";

const hex = (scale: ColorScale) =>
  Array.from(scale.toBytes({ alpha: false }), (byte) => byte.toString(16).padStart(2, "0"))
    .join("")
    .match(/.{6}/g)!;
const bytes = (color: Iterable<number>) => Array.from(color, (value) => Math.round(value * 255));
const fileOf = (text: string) => URL.createObjectURL(new Blob([text]));

test.each([
  ["YlGnBu", "ffffcc c7e9b4 7fcdbb 41b6c4 1d91c0 225ea8 0c2c84"],
  ["YlGnBu", "edf8b1 7fcdbb 2c7fb8"],
  ["PuOr", "e66101 fdb863 f7f7f7 b2abd2 5e3c99"],
  ["spectral", "d7191c fdae61 abdda4 2b83ba"],
  ["Set1", "e41a1c 377eb8 4daf4a"],
])("%s has ColorBrewer's colours: %s", (name, published) => {
  const colors = published.split(" ");
  expect(hex(new ColorScale(name, { steps: colors.length }))).toEqual(colors);
});

test.each([
  ["viridis", "440154", "21918c", "fde725"],
  ["magma", "000004", "b73779", "fcfdbf"],
  ["inferno", "000004", "bc3754", "fcffa4"],
  ["plasma", "0d0887", "cc4778", "f0f921"],
])("%s has its published table", (name, ...published) => {
  const colors = hex(new ColorScale(name));
  expect([colors.length, colors[0], colors[128], colors[255]]).toEqual([256, ...published]);
});

test("every preset gives any number of steps", () => {
  expect(COLOR_SCALE_PRESETS).toHaveLength(41);
  for (const name of COLOR_SCALE_PRESETS) {
    for (const steps of [1, 2, 6, 20]) {
      const floats = new ColorScale(name, { steps }).toFloats();
      expect(floats.filter((value) => value >= 0 && value <= 1)).toHaveLength(steps * 4);
    }
  }
  expect(hex(new ColorScale("Greys", { steps: 2 }))).toEqual(["ffffff", "000000"]);
  expect(hex(new ColorScale("Set1", { steps: 10 }))[9]).toBe("e41a1c");
});

test.each([
  ["rgb", "srgb"],
  ["lab", "lab"],
  ["oklab", "oklab"],
] as const)("mixing in %s agrees with CSS", (space, css) => {
  const scale = new ColorScale(["#1238d6", "#ffd23c"], { space });
  for (const percent of [10, 50, 85]) {
    const expected = bytes(toRgba(`color-mix(in ${css}, #1238d6, #ffd23c ${percent}%)`));
    bytes(scale.at(percent / 100)).forEach((byte, i) => {
      expect(Math.abs(byte - expected[i])).toBeLessThanOrEqual(1);
    });
  }
});

test("stops place the colours, and the ends hold", () => {
  const channels = [255, 0, 0, 0, 255, 0, 0, 0, 255];
  const options = { stops: [0.2, 0.4, 1], space: "rgb" } as const;
  const scale = ColorScale.fromArray(channels, "rgb", options);
  expect([-1, 0.25, 0.4, 9].map((t) => scale.css(t))).toEqual([
    "rgba(255, 0, 0, 1)",
    "rgba(191, 64, 0, 1)",
    "rgba(0, 255, 0, 1)",
    "rgba(0, 0, 255, 1)",
  ]);
  expect(scale.reversed().css(0.75)).toBe(scale.css(0.25));
  const nearest = ColorScale.fromArray(channels, "rgb", { ...options, interpolation: "nearest" });
  expect([nearest.at(0.69), nearest.at(0.71)]).toEqual([
    [0, 1, 0, 1],
    [0, 0, 1, 1],
  ]);
  expect(hex(ColorScale.fromArray(channels, "rgb", { ...options, steps: 1 }))).toEqual(["ff0000"]);
  expect(new ColorScale(["transparent", "red"]).css(0.5)).toBe("rgba(255, 0, 0, 0.5)");
});

test("it is read as floats, bytes or a texture", () => {
  const scale = new ColorScale(["red", "white"], { space: "rgb" });
  const lab = scale.toFloats({ space: "lab", alpha: false });
  expect(Array.from(lab, (value) => Math.round(value) + 0)).toEqual([54, 81, 70, 100, 0, 0]);
  expect([...scale.toBytes({ space: "lab" })]).toEqual([138, 209, 198, 255, 255, 128, 128, 255]);
  const device = testDevice({ width: 4, height: 1 });
  const greens = sample(device, scale.toTexture(device, 4)).map((pixel) => pixel[1]);
  expect(greens).toEqual([0, 85, 170, 255]);
});

test("a preset file gives the list for that many steps, or mixes its longest", async () => {
  const colors = [
    [0, 0, 0, 1, 1, 1],
    [1, 0, 0, 0, 1, 0, 0, 0, 1],
  ];
  const url = fileOf(`\uFEFF${JSON.stringify([{ identifier: "dusk", format: "rgbf", colors }])}`);
  expect(hex(await ColorScale.load(url, "dusk", { steps: 2 }))).toEqual(["000000", "ffffff"]);
  expect(hex(await ColorScale.load(url, "dusk", { steps: 5 }))[2]).toBe("00ff00");
  await expect(ColorScale.load(url, "dust")).rejects.toThrow('Did you mean "dusk"?');
  await expect(ColorScale.load(fileOf("[{"), "dusk")).rejects.toThrow("is not JSON");
  await expect(ColorScale.load(fileOf("[{}]"), "dusk")).rejects.toThrow("not a list of presets");
});

test("bad input is named", () => {
  expect(() => new ColorScale("virids")).toThrow(
    'unknown preset "virids". Did you mean "viridis"?',
  );
  expect(() => new ColorScale("Pastel")).toThrow('"Pastel1" or "Pastel2"');
  expect(() => new ColorScale([])).toThrow("at least one colour");
  expect(() => new ColorScale([[255, 0, 0]])).toThrow("use fromArray() for bytes");
  expect(() => new ColorScale(["red", "blue"], { stops: [0.5, 0.2] })).toThrow("stop 1 is 0.2");
  expect(() => new ColorScale("magma", { steps: 0 })).toThrow("cannot have 0 steps");
  expect(() => new ColorScale("magma").at(NaN)).toThrow("the position is NaN");
  expect(() => ColorScale.fromArray([0, 0, 0, 0], "rgb")).toThrow("there are 4 numbers");
});
