import { readdirSync } from "node:fs";
import { join } from "node:path";
import { runCli } from "./support/cli.ts";
import { expect, test } from "./support/fixtures.ts";
import { decodeFrames, psnr } from "./support/media.ts";
import type { Picture } from "./support/media.ts";
import { EXAMPLES } from "./support/project.ts";

const SMALL = ["--project", EXAMPLES, "--input", "width=240", "--input", "height=240"];
const PROGRESS = /^(Frame \d|Wrote |$)/;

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

for (const design of designs) {
  test(`${design} draws its first frame with no notice`, async ({ project }) => {
    const out = project.path("first.png");
    const { status, stderr } = await runCli(["render", design, "--out", out, ...SMALL]);

    expect(status, stderr).toBe(0);
    expect(stderr.split("\n").filter((line) => !PROGRESS.test(line))).toEqual([]);
    expect(inkedShare(decodeFrames(out)[0]!)).toBeGreaterThan(0.02);
  });
}

test("kinetic-type loops with no seam", async ({ render }) => {
  const frames = await render("kinetic-type", "loop.webm", ...SMALL);
  expect(frames).toHaveLength(120);

  // The higher the likeness, the smaller the step. Its moves are fast, so the seam is held to the median.
  const likenesses = frames.slice(1).map((picture, index) => psnr(frames[index]!, picture));
  const median = likenesses.toSorted((a, b) => a - b)[Math.floor(likenesses.length / 2)]!;
  expect(median).toBeLessThan(35);
  expect(psnr(frames.at(-1)!, frames[0]!)).toBeGreaterThanOrEqual(median);
});
