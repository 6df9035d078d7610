import { raceFrames, squareCanvas, type Laps, type Runner } from "../support/gl-race.ts";
import { CONTENDERS } from "./contenders.ts";
import { CANVAS_SIZE } from "./scene.ts";

export type Medians = Record<keyof typeof CONTENDERS, number>;

/** Every upload and call is still made, but each call draws one sprite. */
function relieveGpu(gl: WebGL2RenderingContext): void {
  const draw = gl.drawElements.bind(gl);
  gl.drawElements = (mode, _count, type, offset) => draw(mode, 6, type, offset);
}

export async function race(count: number, laps: Laps): Promise<Medians> {
  const runners: Runner[] = [];
  for (const [name, contender] of Object.entries(CONTENDERS)) {
    const canvas = squareCanvas(CANVAS_SIZE);
    runners.push({ name, canvas, drawFrame: await contender(canvas, count) });
  }
  return (await raceFrames(runners, laps, relieveGpu)) as Medians;
}
