import type p5 from "p5";

/** A p5 instance, with the private members that the engine needs. p5 1 and 2 both have these. */
export type Sketch = p5 & {
  canvas: HTMLCanvasElement;
  /** p5's own loop, first called when `setup` has returned. */
  _draw: () => void;
  _frameRate: number;
  _targetFrameRate: number;
};

/** The further members of p5 1. */
export type Sketch1 = Sketch & {
  /** Runs `preload`, then `setup`. */
  _start: () => void;
  _preloadCount: number;
};
