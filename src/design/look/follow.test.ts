import { expect, test } from "vitest";
import type { InputSpec } from "../manifest/manifest.ts";
import { toProblem } from "../problems/problem.ts";
import { followCurve } from "./follow-curve.ts";
import type { FollowContext } from "./follow-curve.ts";
import type { Follow } from "./follow.ts";
import { readLookFile, writeLookFile } from "./look-file.ts";
import { packLook, unpackLook, withoutUploads } from "./look-link.ts";
import { overlay, readLook } from "./look.ts";

const FILE_VERSION_2 = {
  version: 2,
  design: "poster",
  inputs: { photos: ["/static/a.png"] },
  frames: 240,
  sound: {
    file: { upload: "beat.mp3", type: "audio/mpeg", lastModified: 5, base64: "AAH+/w==" },
    start: 12,
    skip: 12.5,
    duration: 8,
    volume: 0.5,
    fadeIn: 0,
    fadeOut: 1,
  },
  follow: {
    radius: { source: "sound", band: [30, 150], release: 0.2, from: 10, to: 200 },
    tilt: { source: "wave", period: 48, phase: 0.25, from: 5, to: -5 },
    drift: { source: "noise", period: 30, from: 0, to: 1 },
  },
};
const SPEC: InputSpec = { name: "size", label: "Size", type: "number", default: 0 };
const WAVE = { source: "wave", period: 8, from: 10, to: 20 } as const;

function values(follow: Follow, frames: number, context: Partial<FollowContext> = {}, spec = SPEC) {
  const curve = followCurve(spec, follow, { seed: "1", frameRate: 10, level: null, ...context });
  return Array.from({ length: frames }, (_, frame) => curve(frame));
}

test("a version 2 file opens whole, and a link carries all but an uploaded sound", async () => {
  const look = readLookFile(JSON.stringify(FILE_VERSION_2));
  expect(JSON.parse(await writeLookFile(look))).toEqual(FILE_VERSION_2);
  expect(await unpackLook(await packLook(withoutUploads(look).look))).toEqual({
    ...look,
    sound: undefined,
  });
  const linked = overlay(look, { inputs: { tilt: 3 }, soundFile: "/static/b.wav" });
  expect(linked.sound).toMatchObject({ file: "/static/b.wav", skip: 12.5 });
  expect(Object.keys(linked.follow!)).toEqual(["radius", "drift"]);
  expect(await unpackLook(await packLook(withoutUploads(linked).look))).toEqual(linked);
});

const file = "/static/a.mp3";
test.each([
  [{ sound: file }, "sound: Must be an object"],
  [{ sound: {} }, "sound.file: Must be an upload or a /static/ URL, but it is missing"],
  [
    { sound: { file: "song.mp3" } },
    'sound.file: Must be an upload or a /static/ URL, not "song.mp3"',
  ],
  [{ sound: { file, start: 1.5 } }, "sound.start: Must be a whole number"],
  [{ sound: { file, skip: -1 } }, "sound.skip: Must be a number of seconds, 0 or more"],
  [{ sound: { file, volume: 80 } }, "sound.volume: Must be from 0 to 10, not 80"],
  [{ sound: { file, fadeout: 1 } }, 'Did you mean "fadeOut"?'],
  [
    { follow: { a: { ...WAVE, source: "bass" } } },
    'follow.a.source: Must be "sound", "wave" or "noise"',
  ],
  [
    { follow: { a: { ...WAVE, period: 0 } } },
    "follow.a.period: Must be a number of frames above 0",
  ],
  [{ follow: { a: { ...WAVE, phase: 90 } } }, "follow.a.phase: Must be from 0 to 1"],
  [
    { follow: { a: { ...WAVE, to: undefined } } },
    "follow.a.to: Must be a number, but it is missing",
  ],
  [
    { follow: { a: { ...WAVE, source: "sound", band: [150, 30] } } },
    "band[1]: Must be above 150 Hz",
  ],
  [
    { follow: { a: WAVE }, keyframes: { a: [{ frame: 0, value: 1 }] } },
    "keys or follows, not both",
  ],
])("%j is refused with its place", async (part, words) => {
  const refusal = await Promise.resolve({ version: 2, design: "a", ...part })
    .then(readLook)
    .catch(toProblem);
  expect(refusal).toMatchObject({ detail: expect.stringContaining(words) });
});

test("a wave starts at `from`, and keeps the input's limits and whole steps", () => {
  expect(values(WAVE, 9).filter((_, frame) => frame % 2 === 0)).toEqual([10, 15, 20, 15, 10]);
  expect(values({ ...WAVE, phase: 0.5 }, 1)).toEqual([20]);
  expect(values(WAVE, 5, {}, { ...SPEC, step: 1, max: 18 })).toEqual([10, 11, 15, 18, 18]);
});

test("noise wanders smoothly between its ends, by the seed and the input", () => {
  const noise = { source: "noise", period: 20, from: 0, to: 1 } as const;
  const path = values(noise, 2000);
  expect(Math.min(...path)).toSatisfy((least: number) => least >= 0 && least < 0.1);
  expect(Math.max(...path)).toSatisfy((most: number) => most <= 1 && most > 0.9);
  expect(Math.max(...path.slice(1).map((value, at) => Math.abs(value - path[at]!)))).toBeLessThan(
    0.08,
  );
  // Stored looks depend on these numbers.
  expect([path[0], path[30]]).toMatchInlineSnapshot(`
    [
      0.76593845919706,
      0.2017573089106,
    ]
  `);
  expect(values(noise, 1, { seed: "2" })[0]).not.toBe(path[0]);
  expect(values(noise, 1, {}, { ...SPEC, name: "tilt" })[0]).not.toBe(path[0]);
});

test("a level rises at once, and falls back within the release", () => {
  const level = (frame: number) => (frame === 1 ? 1 : 0);
  const follow = { source: "sound", from: 0, to: 16 } as const;
  expect(values(follow, 4, { level })).toEqual([0, 16, 0, 0]);
  expect(values({ ...follow, release: 0.4 }, 7, { level })).toEqual([0, 16, 9, 4, 1, 0, 0]);
});
