import { use } from "react";
import type { ReactNode } from "react";
import type { Box } from "../../../src/design/inputs/places.ts";
import { formatSize } from "../../ui/format.ts";
import { WHOLE } from "./geometry.ts";
import type { Grip } from "./geometry.ts";
import styles from "./handles.module.css";
import { inPixels, percent } from "./place-values.ts";
import type { PlaceType } from "./place-values.ts";
import { HandleLayerContext, usePlaceDrag } from "./use-place-drag.ts";

interface HandleProps {
  type: PlaceType;
  label: string;
  box: Box;
  isRefused?: boolean;
  onChange: (box: Box) => void;
  onBegin?: () => () => void;
}

/** Corners come last, so that they lie over the edges. */
const GRIPS: Grip[] = [
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: -1, y: -1 },
  { x: 1, y: -1 },
  { x: 1, y: 1 },
  { x: -1, y: 1 },
];

/** A smaller box lies over a larger one, and a point over both, so that each can be reached. */
function stackingOf({ width, height }: Box): number {
  return Math.round((1 - width * height) * 1000);
}

export function Handle({ type, label, box, isRefused, ...callbacks }: HandleProps): ReactNode {
  const { picture } = use(HandleLayerContext)!;
  const { held, press, nudge } = usePlaceDrag({ box, ...callbacks });
  const pixels = inPixels(box, picture);
  const position = `${pixels.x} across, ${pixels.y} down`;
  const isBox = type === "box";
  const figures = held === WHOLE ? `${pixels.x}, ${pixels.y}` : held && formatSize(pixels);

  return (
    <div
      role="slider"
      tabIndex={0}
      className={styles[type]}
      style={{
        left: percent(box.x),
        top: percent(box.y),
        ...(isBox && {
          width: percent(box.width),
          height: percent(box.height),
          zIndex: stackingOf(box),
        }),
      }}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={picture.width}
      aria-valuenow={pixels.x}
      aria-valuetext={isBox ? `${position}, ${pixels.width} by ${pixels.height}` : position}
      aria-invalid={isRefused}
      data-handle
      data-held={held !== null || undefined}
      onPointerDown={(event) => press(event, WHOLE)}
      onKeyDown={nudge}
    >
      {isBox &&
        GRIPS.map((grip) => (
          <span
            key={`${grip.x} ${grip.y}`}
            className={styles.grip}
            data-x={grip.x}
            data-y={grip.y}
            onPointerDown={(event) => press(event, grip)}
          />
        ))}
      <span className={styles.tag} dir="auto" aria-hidden>
        {figures ?? label}
      </span>
    </div>
  );
}
