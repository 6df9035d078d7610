import { expect, test } from "vitest";
import type { Manifest } from "../manifest/manifest.ts";
import { resolveLook, usableLook, withTimeline } from "./look-check.ts";
import { fitLook } from "./look-fit.ts";
import { overlay, toStoredLook } from "./look.ts";
import { readChanges } from "./typed-changes.ts";

const manifest = {
  timeline: null,
  inputs: [
    { name: "size", label: "Size", type: "number", default: 1, max: 10 },
    { name: "turn", label: "Turn", type: "number", default: 0 },
    { name: "photos", label: "Photos", type: "image", default: null, multiple: true },
  ],
  presets: [{ name: "Big", values: { size: 9, turn: 9 } }],
} as unknown as Manifest;
const track = [
  { frame: 0, value: 2 },
  { frame: 5, value: 3 },
];

test("changes replace an input's value and its keys, and leave the others", () => {
  const look = { seed: "a", inputs: { size: 2, turn: 2 }, keyframes: { size: track, turn: track } };
  expect(overlay(look, { inputs: { size: 5 } })).toEqual({
    seed: "a",
    inputs: { size: 5, turn: 2 },
    keyframes: { turn: track },
  });
  expect(overlay(look, { inputs: {}, seed: "b" })).toEqual({ ...look, seed: "b" });
});

test("typed values lie over the preset's, and the files of one input make a list", () => {
  const files: Record<string, File> = { a: new File([], "a"), b: new File([], "b") };
  const photos = ["a", "missing", "b"].map((text) => ({ name: "photos", text }));
  const typed = { preset: "Big", seed: null, inputs: [{ name: "size", text: "4" }, ...photos] };
  const { inputs, seed } = readChanges(manifest, typed, ({ text }) => files[text]);
  expect(inputs).toMatchObject({ size: 4, turn: 9 });
  expect((inputs.photos as File[]).map(({ name }) => name)).toEqual(["a", "b"]);
  expect(seed).toBeUndefined();
});

test("what does not fit is not drawn, but is stored again", () => {
  const stored = { seed: "a", inputs: { size: 99, gone: 1, turn: 4 }, keyframes: { gone: track } };
  const look = fitLook(manifest, stored);
  expect(resolveLook(manifest, look)).toEqual({
    seed: "a",
    inputs: { size: 1, turn: 4, photos: null },
    keyframes: {},
  });
  expect(toStoredLook({ ...look, design: "d" })).toEqual({ version: 2, design: "d", ...stored });
});

test("a refused value falls back, and a design whose keys are all refused gets no timeline", () => {
  const look = resolveLook(manifest, { inputs: { size: 5, turn: 5 }, keyframes: { turn: track } });
  const refused = { error: "No.", editable: true };
  const findings = {
    verdicts: { size: refused, turn: refused },
    keyErrors: track.map(({ frame }) => ({ name: "turn", frame, error: "No." })),
  };
  const usable = usableLook(manifest, look, findings, { size: 4 });
  expect(usable.inputs).toEqual({ size: 4, turn: 0, photos: null });
  expect(withTimeline(manifest, look).timeline).toEqual({ mode: "replay" });
  expect(withTimeline(manifest, usable).timeline).toBeNull();
});
