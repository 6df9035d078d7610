import { Camera } from "../camera/camera.ts";
import type { Rectangle } from "../device/draw-state.ts";

/**
 * A camera that sees one area of what `camera` sees: for culling by tile, and for raw calls. The
 * toolkit's own draws need none, since they follow the device's `tile`.
 */
export function tileCamera(
  camera: Camera,
  picture: { width: number; height: number },
  [x, y, width, height]: Rectangle,
): Camera {
  const { fovY, aspect, parallel, viewOffset } = camera.lens;
  const [across, up] = [width / picture.width, height / picture.height];
  return new Camera({
    ...camera.lens,
    fovY: 2 * Math.atan(Math.tan(fovY / 2) * up),
    aspect: (aspect * across) / up,
    viewHeight: parallel ? (2 / camera.projectionMatrix[5]!) * up : undefined,
    focus: camera.focusDistance,
    viewOffset: [
      (viewOffset[0] + (x + width / 2) / picture.width - 0.5) / across,
      (viewOffset[1] + (y + height / 2) / picture.height - 0.5) / up,
    ],
  }).setMatrix(camera.matrix);
}
