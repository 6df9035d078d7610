import type { WritableNumbers } from "../../math/index.ts";

/** The latitude at which a Web Mercator map is square. */
export const MERCATOR_LATITUDE = 85.051129;

const RADIANS = Math.PI / 180;

/** From degrees to Web Mercator: x and y from 0 at the top left of the world to 1. */
export function toMercator(
  longitude: number,
  latitude: number,
  out: WritableNumbers = [],
): WritableNumbers {
  const limited = Math.max(-MERCATOR_LATITUDE, Math.min(MERCATOR_LATITUDE, latitude));
  out[0] = longitude / 360 + 0.5;
  out[1] = 0.5 - Math.atanh(Math.sin(limited * RADIANS)) / (2 * Math.PI);
  return out;
}

export function fromMercator(x: number, y: number, out: WritableNumbers = []): WritableNumbers {
  out[0] = (x - 0.5) * 360;
  out[1] = Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS;
  return out;
}
