import { convertLabToRgb, convertOklabToRgb, convertRgbToLab, convertRgbToOklab } from "culori/fn";

/** sRGB channels and straight alpha, each from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, alpha: number];

type Triple = [number, number, number];

interface Space {
  fromRgb: (color: Readonly<Rgba>) => Triple;
  toRgb: (x: number, y: number, z: number) => { r: number; g: number; b: number };
}

const toTriple = ({ l, a, b }: { l: number; a: number; b: number }): Triple => [l, a, b];

/** The spaces of CSS's `srgb`, `lab` and `oklab`. */
export const SPACES: Record<"rgb" | "lab" | "oklab", Space> = {
  rgb: { fromRgb: ([r, g, b]) => [r, g, b], toRgb: (r, g, b) => ({ r, g, b }) },
  lab: {
    fromRgb: ([r, g, b]) => toTriple(convertRgbToLab({ r, g, b })),
    toRgb: (l, a, b) => convertLabToRgb({ l, a, b }),
  },
  oklab: {
    fromRgb: ([r, g, b]) => toTriple(convertRgbToOklab({ r, g, b })),
    toRgb: (l, a, b) => convertOklabToRgb({ l, a, b }),
  },
};

export type ColorSpace = keyof typeof SPACES;

const clamp = (value: number): number => Math.min(1, Math.max(0, value));

/** As CSS mixes: weighted by alpha, so that a transparent end adds no colour of its own. */
export function mix(from: Readonly<Rgba>, to: Readonly<Rgba>, t: number, space: ColorSpace): Rgba {
  if (t === 0 || t === 1) return [...(t === 0 ? from : to)];
  const { fromRgb, toRgb } = SPACES[space];
  const alpha = from[3] + (to[3] - from[3]) * t;
  const weight = alpha > 0 ? (to[3] * t) / alpha : t;
  const start = fromRgb(from);
  const end = fromRgb(to);
  const channel = (i: 0 | 1 | 2): number => start[i] + (end[i] - start[i]) * weight;
  const { r, g, b } = toRgb(channel(0), channel(1), channel(2));
  return [clamp(r), clamp(g), clamp(b), alpha];
}

/** `count` positions from 0 to 1, both included. A single one is 0. */
export function evenPositions(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i / Math.max(1, count - 1));
}

/** That many evenly spaced colours, mixed in LAB from evenly spaced ones. */
export function resample(colors: Rgba[], steps: number): Rgba[] {
  if (steps === colors.length) return colors;
  return evenPositions(steps).map((position) => {
    const at = position * (colors.length - 1);
    return mix(colors[Math.floor(at)]!, colors[Math.ceil(at)]!, at % 1, "lab");
  });
}
