import type { Box } from "../../src/design/inputs/places.ts";
import type { Size } from "../../src/design/limits.ts";

/** The part of a picture that a phone app's own buttons and captions leave clear. */
export interface SafeArea extends Box {
  name: string;
}

const PHONE_SHAPE = 9 / 16;

/** Shares of the phone's screen, as Meta's guides for advertisers give them. */
const MARGINS = [
  { name: "Story", top: 0.14, bottom: 0.2, sides: 0 },
  { name: "Reel", top: 0.14, bottom: 0.35, sides: 0.06 },
];

/** A picture of another shape than the screen's is taken to be fitted into its middle. */
export function safeAreas({ width, height }: Size): SafeArea[] {
  const shape = width / height;
  const screen = { x: Math.max(1, PHONE_SHAPE / shape), y: Math.max(1, shape / PHONE_SHAPE) };
  const inset = (margin: number, extent: number): number =>
    Math.max(0, margin * extent - (extent - 1) / 2);
  return MARGINS.map(({ name, top, bottom, sides }) => {
    const [x, y] = [inset(sides, screen.x), inset(top, screen.y)];
    return { name, x, y, width: 1 - 2 * x, height: 1 - y - inset(bottom, screen.y) };
  });
}
