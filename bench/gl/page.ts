import { raw } from "./contenders/raw.ts";
import { three } from "./contenders/three.ts";
import { toolkit } from "./contenders/toolkit.ts";
import { CANVAS_SIZE, type SceneName } from "./scene.ts";

const CONTENDERS = { raw, toolkit, three };

export type Medians = Record<keyof typeof CONTENDERS, number>;

export interface Race {
  scene: SceneName;
  warmUpFrames: number;
  frames: number;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

function assertSamePicture(name: string, pixels: Uint8Array, reference: Uint8Array): void {
  const drawn = reference.filter((byte) => byte > 0).length;
  const differing = pixels.filter((byte, i) => Math.abs(byte - reference[i]!) > 1).length;
  if (drawn === 0 || differing > drawn / 100) {
    throw new Error(`The GL benchmark is void: ${name} does not draw what raw WebGL draws.`);
  }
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
export async function race({ scene, warmUpFrames, frames }: Race): Promise<Medians> {
  const entries = Object.entries(CONTENDERS).map(([name, contender]) => {
    const canvas = Object.assign(document.createElement("canvas"), {
      width: CANVAS_SIZE,
      height: CANVAS_SIZE,
    });
    const drawFrame = contender[scene](canvas);
    const pixels = new Uint8Array(CANVAS_SIZE * CANVAS_SIZE * 4);
    return { name, drawFrame, gl: canvas.getContext("webgl2")!, pixels, timesMs: [] as number[] };
  });
  const readBack = ({ gl, pixels }: (typeof entries)[number]): void =>
    gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);

  for (const entry of entries) {
    entry.drawFrame(1);
    readBack(entry);
    assertSamePicture(entry.name, entry.pixels, entries[0]!.pixels);
    relieveGpu(entry.gl);
  }
  for (let frame = 0; frame < warmUpFrames + frames; frame++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const entry = entries[(frame + turn) % entries.length]!;
      const startMs = performance.now();
      entry.drawFrame(frame / 60);
      if (frame >= warmUpFrames) entry.timesMs.push(performance.now() - startMs);
      // Waits for the GPU, off the clock, so that nobody pays for the turn before.
      readBack(entry);
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
  return Object.fromEntries(entries.map(({ name, timesMs }) => [name, median(timesMs)])) as Medians;
}
