import fc from "fast-check";
import { expect, test } from "vitest";
import { readSoundtrack } from "../../src/design/look/soundtrack.ts";
import { beatsOf, movePart, placesOf } from "./sound-edits.ts";

const file = "/static/song.mp3";
const placed = (settings, pictureEnd = 200) => ({
  sound: { file, ...settings },
  fileSeconds: 10,
  frameRate: 10,
  pictureEnd,
});

test.for([
  [{}, "body", 15, { start: 15 }],
  [{ start: 5, duration: 4 }, "body", -15, { skip: 1, duration: 3 }],
  [{ skip: 1 }, "body", 15, { start: 5 }],
  [{ start: 5, skip: 1 }, "body", 15, { start: 20, skip: 1 }],
  [{}, "body", 999, { start: 199 }],
  [{ start: 5, duration: 4 }, "start", 10, { start: 15, skip: 1, duration: 3 }],
  [{ start: 50, skip: 1 }, "start", -30, { start: 40 }],
  [{ start: 10 }, "end", -25, { start: 10, duration: 7.5 }],
  [{ duration: 5 }, "end", 80, {}],
  [{ fadeOut: 8 }, "fadeIn", 50, { fadeIn: 2, fadeOut: 8 }],
  [{ fadeOut: 1 }, "fadeOut", 30, {}],
])("%j with its %s moved by %i frames is %j", ([before, part, by, after]) => {
  expect(movePart(placed(before), part, by)).toEqual({ file, ...after });
});

test("a sound that outlasts the picture is trimmed and faded from the picture's end", () => {
  expect(movePart(placed({}, 40), "end", -10)).toEqual({ file, duration: 3 });
  expect(placesOf(placed({ fadeOut: 1 }, 40)).fadeOut).toBe(30);
});

test("beats move with the sound, and those that are trimmed away are gone", () => {
  const sound = placed({ start: 7, skip: 1, duration: 2 });
  expect(beatsOf(sound, [0.5, 1, 1.52, 1.54, 3.2])).toEqual([7, 12]);
});

test("whatever is dragged, the sound can be saved and some of it is heard", () => {
  const drag = fc.tuple(
    fc.constantFrom("body", "start", "end", "fadeIn", "fadeOut"),
    fc.integer({ min: -300, max: 300 }),
  );
  const property = fc.property(fc.array(drag), fc.constantFrom(24, 29.97), (drags, frameRate) => {
    let now = { ...placed({}), frameRate };
    for (const [part, by] of drags) now = { ...now, sound: movePart(now, part, by) };
    expect(readSoundtrack(now.sound, "sound")).toEqual(now.sound);
    expect(placesOf(now).end).toBeGreaterThan(placesOf(now).start);
  });
  fc.assert(property, { seed: 14 });
});
