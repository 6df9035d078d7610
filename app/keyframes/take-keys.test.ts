import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePoint } from "../../src/design/inputs/places.ts";
import { valueAt } from "../../src/design/look/keyframes.ts";
import { readLook, toStoredLook } from "../../src/design/look/look.ts";
import { readManifest } from "../../src/design/manifest/read-manifest.ts";
import { advanceTake } from "../../src/host/player/take.ts";
import { withFittedTake } from "./take-keys.ts";

const inputs = { level: { type: "number", min: 0, max: 1000 }, spot: { type: "point" } };
const manifest = readManifest(
  { handler: (args) => args, inputs, settings: { frameRate: 60 } },
  "test",
);
const frames = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

function record(name, played, valueOf, old = {}) {
  const take = played.reduce(
    (so, frame) => advanceTake(so, frame, { [name]: valueOf(frame) }),
    null,
  );
  const { keyframes } = withFittedTake(manifest, old, take.tracks);
  const spec = manifest.inputs.find((input) => input.name === name);
  return {
    keyframes,
    track: keyframes[name],
    at: (frame) => valueAt(spec, keyframes[name], frame),
  };
}

test("a steady drag is two keys, however seldom the pointer reports", () => {
  const { track, at } = record("level", frames(121, 30), (frame) => 5 * (frame - (frame % 3)));
  expect(track.map(({ frame, value }) => [frame, value])).toEqual([
    [30, 150],
    [150, 750],
  ]);
  expect(at(90)).toBeCloseTo(450, -1);
});

test("a slow drag of a short slider, which moves in whole pixels, has no stairs", () => {
  const { track } = record(
    "level",
    frames(400),
    (frame) => 18 * Math.floor(frame / 12 + 0.3 * Math.sin(frame / 9) + 1),
  );
  expect(track.length).toBeLessThanOrEqual(4);
});

test("a trembling swing is a few keys that follow it, with no jolt at any", () => {
  const swing = (frame) => 500 + 400 * Math.sin(frame / 20);
  const { track, at } = record("level", frames(240), (n) =>
    Math.round(swing(n) + 6 * Math.sin(n * 2.3)),
  );
  expect(track.length).toBeLessThanOrEqual(9);
  for (const frame of frames(238, 1)) {
    expect(Math.abs(at(frame) - swing(frame))).toBeLessThan(20);
    expect(Math.abs(at(frame + 1) - 2 * at(frame) + at(frame - 1))).toBeLessThan(5);
  }
});

test("a circle stays round, also after it is saved", () => {
  const onCircle = (n) =>
    [Math.cos(n / 19), Math.sin(n / 19)].map((it) => (0.5 + 0.3 * it).toFixed(4));
  const { keyframes, track, at } = record("spot", frames(120), (frame) => onCircle(frame).join());
  expect(track.length).toBeLessThanOrEqual(9);
  for (const frame of frames(120)) {
    const [{ x, y }, wanted] = [parsePoint(at(frame)), onCircle(frame)];
    expect(Math.hypot(x - Number(wanted[0]), y - Number(wanted[1]))).toBeLessThan(0.016);
  }
  const stored = JSON.stringify(toStoredLook({ design: "test", inputs: {}, keyframes }));
  expect(readLook(JSON.parse(stored)).keyframes).toEqual(keyframes);
});

test("a rest in the middle is kept, and one at either end needs no key", () => {
  const stairs = (n) => 10 * (Math.min(Math.max(n, 20), 50) + Math.min(Math.max(n - 110, 0), 30));
  const { track, at } = record("level", frames(200), stairs);
  expect([track[0].frame, track.at(-1).frame]).toEqual([20, 140]);
  for (const frame of frames(50, 55)) expect(Math.abs(at(frame) - 500)).toBeLessThanOrEqual(12);
});

test("a take replaces the keys that it plays over, on both sides of the loop's end", () => {
  const old = { level: [5, 50, 90].map((frame) => ({ frame, value: 1 })) };
  const played = [...frames(20, 80), ...frames(11)];
  const { track } = record("level", played, (frame) => 10 * played.indexOf(frame), old);
  expect(track.map(({ frame, value }) => [frame, value])).toEqual([
    [0, 200],
    [10, 300],
    [50, 1],
    [80, 0],
    [99, 190],
  ]);
});

test("any movement gives keys in range, which begin and end where it did", () => {
  const property = fc.property(
    fc.array(fc.nat(1000), { minLength: 1, maxLength: 60 }),
    (values) => {
      const { track, at } = record("level", frames(values.length), (frame) => values[frame]);
      expect([at(0), at(values.length)]).toEqual([values[0], values.at(-1)]);
      expect(
        track.every(({ value }) => Number.isInteger(value) && value >= 0 && value <= 1000),
      ).toBe(true);
      expect(track.flatMap(({ easing }) => easing).every(Number.isFinite)).toBe(true);
    },
  );
  fc.assert(property, { seed: 16 });
});
