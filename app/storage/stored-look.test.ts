import { expect, test } from "vitest";
import { isFromNewerVersion, readLook, toStoredLook } from "./stored-look.ts";

const photo = new File(["pixels"], "photo.png", { type: "image/png" });

/** Designers' browsers hold entries like this one. Never edit it: every version must open it. */
const VERSION_1 = {
  version: 1,
  design: "poster",
  seed: "42",
  inputs: { title: "Hello", size: 1.5, outline: false, ink: "#e94225", photo, logos: [photo] },
};

test("a version 1 entry opens whole, and is what gets written", () => {
  const look = readLook(VERSION_1);
  expect(look).toEqual({ seed: "42", inputs: VERSION_1.inputs });
  expect(toStoredLook("poster", look)).toEqual(VERSION_1);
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
  expect(readLook(entry)).toEqual({ inputs: {} });
  expect(isFromNewerVersion(entry)).toBe(false);
});

test("what is damaged is left out, and the rest is kept", () => {
  const inputs = { title: "Hello", size: NaN, photo: {}, logos: ["text"] };
  expect(readLook({ version: 1, seed: {}, inputs })).toEqual({ inputs: { title: "Hello" } });
});

test("a newer entry is recognised and not read", () => {
  const entry = { ...VERSION_1, version: 2 };
  expect(isFromNewerVersion(entry)).toBe(true);
  expect(readLook(entry)).toEqual({ inputs: {} });
});
