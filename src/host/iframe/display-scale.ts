/** The share of a picture's pixels that the screen can show at this zoom, rounded up to a power of two. */
export function displayScaleAt(zoom: number): number {
  return Math.min(1, 2 ** Math.ceil(Math.log2(Math.max(zoom * devicePixelRatio, 1 / 64))));
}
