import { useState } from "react";
import type { Size } from "../../src/design/limits.ts";
import { fitCamera, keepInSight } from "./camera.ts";
import type { Camera } from "./camera.ts";

export interface CameraControls {
  camera: Camera;
  /** A fitted camera follows changes to the size of the stage and of the picture. */
  isFitted: boolean;
  fit: () => void;
  move: (change: (camera: Camera) => Camera) => void;
}

export function useCamera(picture: Size, stage: Size): CameraControls {
  const [chosen, setChosen] = useState<Camera | null>(null);
  const resolve = (camera: Camera | null): Camera =>
    camera ? keepInSight(camera, picture, stage) : fitCamera(picture, stage);
  return {
    camera: resolve(chosen),
    isFitted: chosen === null,
    fit: () => setChosen(null),
    move: (change) => setChosen((camera) => change(resolve(camera))),
  };
}
