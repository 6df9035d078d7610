import { readdirSync } from "node:fs";
import { join } from "node:path";
import { psnr } from "./support/media.ts";
import type { Picture } from "./support/media.ts";
import { EXAMPLES } from "./support/project.ts";
import { expect, Renderer, test } from "./support/renderer.ts";

const SMALL = { inputs: { width: "240", height: "240" } };

const designs = readdirSync(join(EXAMPLES, "functions"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name)
  .toSorted();

/** The share of pixels that clearly differ from the top left one. */
function inkedShare({ data, width, height }: Picture) {
  let inked = 0;
  for (let at = 0; at < data.length; at += 4) {
    if ([0, 1, 2, 3].some((channel) => Math.abs(data[at + channel]! - data[channel]!) > 24))
      inked++;
  }
  return inked / (width * height);
}

// In order, so that they share one page.
test.describe.configure({ mode: "default" });
let renderer: Renderer;
test.beforeAll(async ({ headlessBrowser }) => {
  renderer = await Renderer.open(headlessBrowser, EXAMPLES);
});
test.afterAll(() => renderer.close());

for (const design of designs) {
  test(`${design} draws its first frame with no notice`, async () => {
    expect(inkedShare(await renderer.png(design, SMALL))).toBeGreaterThan(0.02);
    expect(renderer.notices).toEqual([]);
  });
}

test("kinetic-type loops with no seam", async () => {
  const frames = await renderer.video("kinetic-type", SMALL);
  expect(frames).toHaveLength(120);

  // The higher the likeness, the smaller the step. Its moves are fast, so the seam is held to the median.
  const likenesses = frames.slice(1).map((picture, index) => psnr(frames[index]!, picture));
  const median = likenesses.toSorted((a, b) => a - b)[Math.floor(likenesses.length / 2)]!;
  expect(median).toBeLessThan(35);
  expect(psnr(frames.at(-1)!, frames[0]!)).toBeGreaterThanOrEqual(median);
});
