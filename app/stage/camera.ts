import type { Size } from "../../src/design/limits.ts";
import { clamp } from "../ui/clamp.ts";

export interface Point {
  x: number;
  y: number;
}

/** `x` and `y` place the picture's centre, in screen pixels from the stage's centre. */
export interface Camera extends Point {
  scale: number;
}

const MIN_SCALE = 1 / 64;
const MAX_SCALE = 16;
/** How much of the picture stays on the stage, however far it is panned. */
const KEPT_PX = 48;

/** Never enlarges: a small picture is sharpest at its real size. */
export function fitCamera(picture: Size, stage: Size): Camera {
  const marginPx = clamp(Math.min(stage.width, stage.height) * 0.05, 12, 40);
  const across = (stage.width - 2 * marginPx) / picture.width;
  const down = (stage.height - 2 * marginPx) / picture.height;
  return { scale: clamp(Math.min(across, down), MIN_SCALE, 1), x: 0, y: 0 };
}

/** The spot of the picture under `anchor`, which is measured like the camera, stays there. */
export function zoomTo(camera: Camera, wanted: number, anchor: Point = { x: 0, y: 0 }): Camera {
  const scale = clamp(wanted, MIN_SCALE, MAX_SCALE);
  const growth = scale / camera.scale;
  return {
    scale,
    x: anchor.x + (camera.x - anchor.x) * growth,
    y: anchor.y + (camera.y - anchor.y) * growth,
  };
}

/** Moves to the next power of two, so that stepping passes through 100 %. */
export function zoomStep(camera: Camera, direction: 1 | -1): Camera {
  const level = Math.log2(camera.scale) + direction * 0.05;
  return zoomTo(camera, 2 ** (direction > 0 ? Math.ceil(level) : Math.floor(level)));
}

export function panBy(camera: Camera, { x, y }: Point): Camera {
  return { ...camera, x: camera.x + x, y: camera.y + y };
}

export function keepInSight({ scale, x, y }: Camera, picture: Size, stage: Size): Camera {
  const reachX = Math.max(0, (stage.width + picture.width * scale) / 2 - KEPT_PX);
  const reachY = Math.max(0, (stage.height + picture.height * scale) / 2 - KEPT_PX);
  return { scale, x: clamp(x, -reachX, reachX), y: clamp(y, -reachY, reachY) };
}

/** The picture's top left corner on the stage, on a whole pixel so that 100 % is sharp. */
export function pictureOrigin({ scale, x, y }: Camera, picture: Size, stage: Size): Point {
  return {
    x: Math.round((stage.width - picture.width * scale) / 2 + x),
    y: Math.round((stage.height - picture.height * scale) / 2 + y),
  };
}
