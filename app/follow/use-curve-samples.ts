import { useLayoutEffect, useState } from "react";
import type { Curve } from "../../src/design/look/follow-curve.ts";
import type { View } from "../timeline/view.ts";

/** A curve's values at the frames `first`, `first + step` and so on. */
interface CurveSamples {
  first: number;
  step: number;
  values: number[];
}

/** A long ruler has more frames than can be seen. */
const MOST_SAMPLES = 2000;
const SLICE_MS = 6;
const REST_MS = 12;

/** The curve across the view. A band of a long song takes a while, so it comes in slices, from the left. */
export function useCurveSamples(curve: Curve | null, { start, span }: View): CurveSamples {
  const [samples, setSamples] = useState<CurveSamples>({ first: 0, step: 1, values: [] });
  useLayoutEffect(() => {
    if (!curve) return undefined;
    const step = Math.ceil(span / MOST_SAMPLES);
    const first = Math.floor(start / step) * step;
    const count = Math.ceil(span / step) + 2;
    const values: number[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    function work(): void {
      const untilMs = performance.now() + SLICE_MS;
      do values.push(curve!(first + values.length * step));
      while (values.length < count && performance.now() < untilMs);
      setSamples({ first, step, values: [...values] });
      if (values.length < count) timer = setTimeout(work, REST_MS);
    }
    work();
    return () => clearTimeout(timer);
  }, [curve, start, span]);
  return samples;
}
