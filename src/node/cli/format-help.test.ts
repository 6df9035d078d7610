import { expect, test } from "vitest";
import { FORMAT_HELP } from "./format-help.ts";

test("the help says which formats each flag is for", () => {
  expect(FORMAT_HELP.quality).toMatch(/^For \.webm \.mp4 \.jpg \.webp /);
  expect(FORMAT_HELP.codec).toMatch(/^vp9 \(default\) or av1 for \.webm; h264 for \.mp4/);
  expect(FORMAT_HELP.alpha).toMatch(
    /in \.webm or \.gif or \.mov; \.png \.webp \.pdf \.zip \.svg keep it anyway/,
  );
});
