// After a deliberate change to an example, update its references in expected/, and look at them:
// npm run build && npx playwright test e2e/examples.spec.ts --update-snapshots
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { psnr } from "./support/media.ts";
import { EXAMPLES } from "./support/project.ts";
import { expectLikeReference } from "./support/reference-picture.ts";
import { expect, Renderer, test } from "./support/renderer.ts";

const SMALL = { inputs: { width: "240", height: "240" } };
const STILLS = [
  "conference-badge",
  "festival-poster",
  "line-up",
  "logo-system",
  "marbled-cover",
  "photo-halftone",
  "social-card",
  "terrain",
];
const SIMULATIONS = ["flow-field", "particles"];
/** Far enough in to show the motion, and near enough that a simulation is the same on any machine. */
const LATER_FRAME = 25;

const designs = readdirSync(join(EXAMPLES, "functions"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name)
  .toSorted();

// In order, so that they share one page.
test.describe.configure({ mode: "default" });
let renderer: Renderer;
test.beforeAll(async ({ headlessBrowser }) => {
  renderer = await Renderer.open(headlessBrowser, EXAMPLES);
});
test.afterAll(() => renderer.close());

for (const design of designs) {
  test(`${design} draws what its references show, with no notice`, async () => {
    const seek = SIMULATIONS.includes(design) ? "replay" : "direct";
    for (const frame of STILLS.includes(design) ? [0] : [0, LATER_FRAME]) {
      const picture = await renderer.png(design, { frame, seek, scale: 0.25 });
      expect(renderer.notices).toEqual([]);
      expectLikeReference(picture, `${design}-${frame}.png`);
    }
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
