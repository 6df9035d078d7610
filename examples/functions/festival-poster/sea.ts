import { between } from "../../shared/random.ts";

export interface Sea {
  width: number;
  /** The horizon, and where the nearest wave lies. */
  top: number;
  bottom: number;
  /** Where the sun stands over it, and how large it is. */
  sunX: number;
  sunRadius: number;
  swell: number;
}

const WAVES = 44;
const STEPS = 320;

/** A sum of a few sines, from -1 to 1. */
function ripple(): (at: number) => number {
  const phases = [0, 1, 2].map(() => between(0, 2 * Math.PI));
  return (at) => phases.reduce((sum, phase, i) => sum + Math.sin(at * 1.7 ** i + phase), 0) / 3;
}

/** Adds a line whose thickness changes. It breaks off wherever it has none. */
function addRibbon(
  path: Path2D,
  width: number,
  at: (x: number) => [y: number, half: number],
): void {
  let stretch: [x: number, y: number, half: number][] = [];
  for (let step = 0; step <= STEPS; step++) {
    const x = (step / STEPS) * width;
    const [y, half] = at(x);
    stretch.push([x, y, half]);
    if (half > 0 && step < STEPS) continue;
    if (stretch.length > 3) {
      path.moveTo(stretch[0]![0], stretch[0]![1]);
      for (const [x, y, half] of stretch) path.lineTo(x, y - half);
      for (const [x, y, half] of stretch.toReversed()) path.lineTo(x, y + half);
      path.closePath();
    }
    stretch = [[x, y, half]];
  }
}

/** Lines that swell and thin as an engraver's do: the waves, and the sun's light on them. */
export function engraveSea(sea: Sea): { waves: Path2D; light: Path2D } {
  const { width, top, bottom, sunX, sunRadius, swell } = sea;
  const [waves, light] = [new Path2D(), new Path2D()];
  const [roll, drift] = [ripple(), ripple()];
  for (let wave = 1; wave <= WAVES; wave++) {
    const near = wave / WAVES;
    const level = top + (bottom - top) * (0.25 * near + 0.75 * near ** 2);
    const gap = ((bottom - top) * (0.25 + 1.5 * near)) / WAVES;
    const [chop, glint] = [ripple(), ripple()];
    // Far waves look shorter.
    const along = (x: number): number => (x - sunX) / (width * (0.025 + 0.11 * near));
    const height = (x: number): number =>
      level + swell * gap * (1.2 * near * roll(along(x) * 0.6 + near * 7) + 0.2 * chop(along(x)));
    const reach = sunRadius * (0.95 - 0.5 * near + 0.2 * drift(near * 16));
    const shine = (x: number): number =>
      Math.max(
        0,
        Math.min(1, 1.6 * (1 - ((x - sunX) / reach) ** 2) - 0.55 + glint(along(x) * 1.3)),
      );
    addRibbon(waves, width, (x) => [height(x), gap * (0.14 + 0.11 * chop(along(x) + 1))]);
    addRibbon(light, width, (x) => [height(x), gap * 0.36 * Math.sin((shine(x) * Math.PI) / 2)]);
  }
  return { waves, light };
}
