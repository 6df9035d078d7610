import { median } from "./statistics.ts";

export interface Runner {
  name: string;
  canvas: HTMLCanvasElement;
  drawFrame: (frame: number) => void;
}

export interface Laps {
  warmUpFrames: number;
  frames: number;
}

export function squareCanvas(size: number): HTMLCanvasElement {
  return Object.assign(document.createElement("canvas"), { width: size, height: size });
}

/**
 * The median milliseconds that each takes to issue a frame, taking turns. First each must draw the
 * picture that the first one does; then `relieveGpu` cuts down what a software GPU has to do.
 */
export async function raceFrames(
  runners: Runner[],
  { warmUpFrames, frames }: Laps,
  relieveGpu: (gl: WebGL2RenderingContext) => void,
): Promise<Record<string, number>> {
  const entries = runners.map((runner) => {
    const { width, height } = runner.canvas;
    const gl = runner.canvas.getContext("webgl2")!;
    const pixels = new Uint8Array(width * height * 4);
    const readBack = (): void =>
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return { ...runner, gl, pixels, readBack, timesMs: [] as number[] };
  });
  const reference = entries[0]!;
  for (const { name, drawFrame, readBack, pixels, gl } of entries) {
    drawFrame(60);
    readBack();
    const drawn = reference.pixels.filter((byte) => byte > 0).length;
    const differing = pixels.filter((byte, i) => Math.abs(byte - reference.pixels[i]!) > 1).length;
    if (drawn === 0 || differing > drawn / 100) {
      throw new Error(`The benchmark is void: ${name} does not draw what ${reference.name} draws.`);
    }
    relieveGpu(gl);
  }
  for (let frame = 0; frame < warmUpFrames + frames; frame++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const entry = entries[(frame + turn) % entries.length]!;
      const startMs = performance.now();
      entry.drawFrame(frame);
      if (frame >= warmUpFrames) entry.timesMs.push(performance.now() - startMs);
      // Waits for the GPU, off the clock, so that nobody pays for the turn before.
      entry.readBack();
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
  return Object.fromEntries(entries.map(({ name, timesMs }) => [name, median(timesMs)]));
}
