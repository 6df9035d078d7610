import { raceFrames, squareCanvas, type Laps } from "../support/gl-race.ts";
import { raw } from "./contenders/raw.ts";
import { three } from "./contenders/three.ts";
import { toolkit } from "./contenders/toolkit.ts";
import { CANVAS_SIZE, type SceneName } from "./scene.ts";

const CONTENDERS = { raw, toolkit, three };

export type Medians = Record<keyof typeof CONTENDERS, number>;

export interface Race extends Laps {
  scene: SceneName;
}

/**
 * From here on every call and upload is still made, but no pixel is filled and only one instance is
 * run. Issuing a frame costs the same, and a software GPU would take seconds of the cores being timed.
 */
function relieveGpu(gl: WebGL2RenderingContext): void {
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 0, 0);
  const draw = gl.drawElementsInstanced.bind(gl);
  gl.drawElementsInstanced = (mode, count, type, offset) => draw(mode, count, type, offset, 1);
}

/** The median milliseconds that each contender takes to issue a frame, taking turns. */
export async function race({ scene, ...laps }: Race): Promise<Medians> {
  const runners = Object.entries(CONTENDERS).map(([name, contender]) => {
    const canvas = squareCanvas(CANVAS_SIZE);
    const drawAt = contender[scene](canvas);
    return { name, canvas, drawFrame: (frame: number) => drawAt(frame / 60) };
  });
  return (await raceFrames(runners, laps, relieveGpu)) as Medians;
}
