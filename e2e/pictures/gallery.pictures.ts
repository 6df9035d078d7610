import { readdirSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../support/project.ts";
import { Renderer, test } from "../support/renderer.ts";
import { fitted, save } from "./camera.ts";

/** For those whose first frame is not their best. */
const FRAMES: Record<string, number> = {
  audiogram: 60,
  confetti: 25,
  "flow-field": 90,
  particles: 25,
  "ranking-chart": 120,
  "title-sequence": 70,
};
const SIMULATIONS = ["flow-field", "particles"];

let renderer: Renderer;
test.beforeAll(async ({ headlessBrowser }) => {
  renderer = await Renderer.open(headlessBrowser, EXAMPLES);
});
test.afterAll(() => renderer.close());

for (const design of readdirSync(join(EXAMPLES, "functions"))) {
  test(`gallery-${design}`, async () => {
    const seek = SIMULATIONS.includes(design) ? "replay" : "direct";
    const png = await renderer.file(design, "png", {
      frame: FRAMES[design] ?? 0,
      seek,
      scale: 0.5,
    });
    save(`gallery-${design}`, ["-i", png], fitted(440));
  });
}
