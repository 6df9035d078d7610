import type { PointerEvent } from "react";
import { strideOf } from "../shortcuts/commands.ts";
import { clamp } from "../ui/clamp.ts";
import { followDrag } from "../ui/drag.ts";
import type { ControlProps } from "./control-props.ts";
import { numberOf, snap, stepOf } from "./number-steps.ts";

const SLOP_PX = 3;
/** A short range is spread over this distance, so that it is not crossed in a twitch. */
const RANGE_PX = 200;

/** Starts a drag on a number's label. A plain click still focuses the field. */
export function scrubLabel(
  event: PointerEvent<HTMLElement>,
  { spec, value, onChange, onDragStart }: ControlProps,
): void {
  if (event.button !== 0) return;
  const label = event.currentTarget;
  const { min = -Infinity, max = Infinity } = spec;
  const perPx = Math.min(stepOf(spec), (max - min) / RANGE_PX);
  let exact = numberOf(spec, value);
  let lastX = event.clientX;
  let isDragging = false;

  // The click that ends a drag would put the caret in the field, where it swallows the keys.
  label.onclick = (click) => {
    if (isDragging) click.preventDefault();
  };
  followDrag(event, {
    onEnd: onDragStart?.(),
    onMove(move) {
      isDragging ||= Math.abs(move.clientX - lastX) >= SLOP_PX;
      if (!isDragging) return;
      exact = clamp(exact + (move.clientX - lastX) * perPx * strideOf(move), min, max);
      lastX = move.clientX;
      onChange(snap(spec, exact));
    },
  });
}
