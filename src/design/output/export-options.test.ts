import { expect, test } from "vitest";
import { outputSize, resolveOptions, sizeLimit } from "./export-options.ts";
import { formatOf, FORMATS } from "./formats.ts";

test("by default, videos and JPEG are on white and the others keep their alpha", () => {
  const opaque = FORMATS.filter((format) => resolveOptions(format).background === "#ffffff");
  expect(opaque.map(({ id }) => id)).toEqual(["webm", "mp4", "gif", "mov", "jpg"]);
});

test.for([
  ["mp4", { background: null }, "MP4 has no transparency"],
  ["jpg", { background: null }, "JPEG has no transparency"],
  ["webm", { codec: "av1", background: null }, "AV1 has no transparency"],
  ["webm", { codec: "h264" }, "WebM does not take the codec h264"],
  ["png", { codec: "vp9" }, "PNG does not take the codec vp9"],
  ["png", { background: "#0008" }, 'The background cannot be "#0008"'],
  ["svg", { background: "red" }, "SVG takes no background"],
  ["png", { scale: NaN }, "The scale cannot be NaN"],
] as const)("%s refuses %o", ([id, chosen, message]) => {
  expect(() => resolveOptions(formatOf(id), chosen)).toThrow(message);
});

test("each format's largest size is taken, and one more is refused by its limit", () => {
  const sizeOf = (id: "png" | "webp" | "mp4", width: number, height: number) =>
    outputSize(formatOf(id), resolveOptions(formatOf(id), { scale: 2 }), { width, height });
  expect(sizeOf("png", 8192, 1)).toEqual({ width: 16_384, height: 2 });
  expect(() => sizeOf("png", 8193, 1)).toThrow("16,384 px a side");
  expect(() => sizeOf("webp", 8192, 1)).toThrow("16,383 px a side");
  expect(sizeOf("mp4", 2048, 1152)).toEqual({ width: 4096, height: 2304 });
  expect(() => sizeOf("mp4", 2048, 1153)).toThrow("9.4 megapixels for H.264");
});

test("a refusal names the formats that would do", () => {
  const advice = (detail: string) =>
    expect.objectContaining({ problem: expect.objectContaining({ detail }) });
  expect(() => resolveOptions(formatOf("jpg"), { background: null })).toThrow(
    advice("Use WebM with VP9, GIF, ZIP, MOV, PNG or WebP."),
  );
  expect(() => resolveOptions(formatOf("png"), { codec: "vp9" })).toThrow(
    advice("Only WebM and MP4 have a codec."),
  );
  const limitOf = (id: "png" | "jpg") =>
    sizeLimit(formatOf(id), null, { width: 16_000, height: 16_000 }, { webgl: true, tiles: true });
  expect(limitOf("jpg")).toMatch(/megapixels for WebGL, except in a PNG$/);
  expect(limitOf("png")).toBeNull();
});
