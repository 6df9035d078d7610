import { expect, test } from "vitest";
import { EMPTY_LOOK, isFromNewerVersion, toStoredLook } from "../../src/design/look/look.ts";
import { salvageLook } from "./salvage-look.ts";
import { readSavedLook } from "./saved-looks.ts";

const photo = new File(["pixels"], "photo.png", { type: "image/png" });

// Designers' browsers hold entries like these. Never edit them: every version must open them.
const REMEMBERED_1 = {
  version: 1,
  design: "poster",
  seed: "42",
  inputs: { title: "Hello", size: 1.5, outline: false, ink: "#e94225", photo, logos: [photo] },
};
const KEYED_1 = {
  ...REMEMBERED_1,
  frames: 48,
  keyframes: {
    size: [
      { frame: 0, value: 1, easing: "ease-in-out" },
      { frame: 47, value: 2 },
    ],
    photo: [{ frame: 5, value: photo }],
  },
};
const SAVED_1 = { ...KEYED_1, name: "Night", savedAt: 1_800_000_000_000, thumbnail: photo };

test.each([REMEMBERED_1, KEYED_1])(
  "a remembered look opens whole, and is written as version 2",
  (entry) => {
    expect(toStoredLook({ ...salvageLook(entry), design: "poster" })).toEqual({
      ...entry,
      version: 2,
    });
  },
);

test("a saved look opens whole; one that cannot be read keeps its name and says why", () => {
  const { version: _, savedAt, thumbnail, ...look } = SAVED_1;
  expect(readSavedLook("a", SAVED_1)).toEqual({ id: "a", name: "Night", savedAt, thumbnail, look });
  expect(readSavedLook("b", { ...SAVED_1, version: 3 })).toMatchObject({
    name: "Night",
    problem: { headline: "The look comes from a newer Framewright." },
  });
});

test.each([
  [undefined],
  [null],
  ["text"],
  [[]],
  [{}],
  [{ version: 0 }],
  [{ version: 1, inputs: 7 }],
])("%j opens as an empty look that may be overwritten", (entry) => {
  expect(salvageLook(entry)).toEqual(EMPTY_LOOK);
  expect(isFromNewerVersion(entry)).toBe(false);
});

test("what is damaged is left out, and the rest is kept", () => {
  const inputs = { title: "Hello", size: NaN, photo: {}, logos: undefined };
  const keyframes = { size: KEYED_1.keyframes.size, ink: [{ frame: -1 }] };
  expect(salvageLook({ version: 1, seed: {}, inputs, frames: "long", keyframes })).toEqual({
    inputs: { title: "Hello" },
    keyframes: { size: keyframes.size },
  });
});

test("a newer entry is recognised and not read", () => {
  const entry = { ...REMEMBERED_1, version: 3 };
  expect(isFromNewerVersion(entry)).toBe(true);
  expect(salvageLook(entry)).toEqual(EMPTY_LOOK);
});
