import type { CSSProperties, KeyboardEvent, PointerEvent, ReactNode } from "react";
import { arrowSteps } from "../shortcuts/commands.ts";
import { clamp } from "./clamp.ts";
import { followDrag, fractionAlong } from "./drag.ts";
import styles from "./slider.module.css";

interface SliderProps {
  /** Given as a title, which leaves the label to the number field beside it. */
  name: string;
  min: number;
  max: number;
  value: number;
  isDisabled: boolean;
  /** With a value in range, not yet on a step. */
  onSlide: (value: number) => void;
  onStep: (steps: number) => void;
  /** Gives what is called when the pointer lifts. */
  onDragStart?: (() => () => void) | undefined;
}

export function Slider(props: SliderProps): ReactNode {
  const { name, min, max, isDisabled, onSlide, onStep } = props;
  const value = clamp(props.value, min, max);

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    const track = event.currentTarget.firstElementChild!;
    const onMove = ({ clientX }: { clientX: number }): void =>
      onSlide(min + clamp(fractionAlong(track, clientX), 0, 1) * (max - min));
    const onEnd = props.onDragStart?.();
    onMove(event);
    followDrag(event, { onMove, onEnd });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Home") onSlide(min);
    else if (event.key === "End") onSlide(max);
    else if (arrowSteps(event) !== 0) onStep(arrowSteps(event));
    else return;
    event.preventDefault();
  }

  return (
    <div
      role="slider"
      className={styles.slider}
      style={{ "--filled": `${((value - min) / (max - min)) * 100}%` } as CSSProperties}
      title={name}
      tabIndex={isDisabled ? -1 : 0}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={value}
      aria-disabled={isDisabled}
      {...(isDisabled ? {} : { onPointerDown, onKeyDown })}
    >
      <div className={styles.track} />
    </div>
  );
}
