// A sandbox in a process of its own learns of its iframe's new size later than of the next request.
import type { Size } from "../design/limits.ts";
import { realNow, within } from "./natives.ts";

/** A zoomed page may round the size otherwise, and a hidden one may never tell it. */
const LONGEST_WAIT_MS = 1000;

/** Saved before the environment replaces them. */
const [realWidth, realHeight] = ["innerWidth", "innerHeight"].map((name): (() => number) =>
  Object.getOwnPropertyDescriptor(window, name)!.get!.bind(window),
) as [() => number, () => number];

/** Resolves once `vw`, `vh` and media queries go by this size. */
export async function windowResized({ width, height }: Size): Promise<void> {
  const endMs = realNow() + LONGEST_WAIT_MS;
  const isThere = (): boolean =>
    Math.abs(realWidth() - width) < 1 && Math.abs(realHeight() - height) < 1;
  while (!isThere() && realNow() < endMs) await within(1, new Promise(() => {}));
}
