import { RotateCcw } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { readAxes } from "../../../src/design/files/font-axes.ts";
import type { FontAxis } from "../../../src/design/files/font-axes.ts";
import { isVariableFont } from "../../../src/design/files/font-tables.ts";
import type { Axes } from "../../../src/design/inputs/font.ts";
import { IconButton } from "../../ui/button.tsx";
import { Slider } from "../../ui/slider.tsx";
import { nudge, snap } from "../number-steps.ts";
import styles from "./font.module.css";

interface AxisSlidersProps {
  /** A font that the browser has opened. */
  file: Blob;
  name: string;
  axes: Axes;
  isDisabled: boolean;
  onChange: (axes: Axes) => void;
}

async function axesOf(file: Blob): Promise<FontAxis[]> {
  if (!isVariableFont(new Uint8Array(await file.arrayBuffer()))) return [];
  const { toSfnt } = await import("../../../src/host/export/text/sfnt.ts");
  return readAxes(await toSfnt(file));
}

/** An axis that is not set is the design's to choose. */
export function AxisSliders({
  file,
  name,
  axes,
  isDisabled,
  onChange,
}: AxisSlidersProps): ReactNode {
  const [read, setRead] = useState<{ file: Blob; all: FontAxis[] }>();
  useEffect(() => {
    axesOf(file).then(
      (all) => setRead({ file, all }),
      () => {},
    );
  }, [file]);
  if (read?.file !== file) return null;

  return read.all.map((axis) => {
    const { [axis.tag]: value, ...others } = axes;
    const span = axis.max - axis.min;
    const steps = { ...axis, step: span > 20 ? 1 : span > 2 ? 0.1 : 0.01 };
    const set = (to: number): void => onChange({ ...axes, [axis.tag]: to });
    return (
      <div key={axis.tag} className={styles.axis} data-set={value !== undefined}>
        <span aria-hidden>{axis.name}</span>
        <span>
          {value !== undefined && (
            <IconButton
              icon={RotateCcw}
              label={`Leave ${name}, ${axis.name} to the design`}
              tipAlign="start"
              disabled={isDisabled}
              onClick={() => onChange(others)}
            />
          )}
        </span>
        <Slider
          name={`${name}, ${axis.name}`}
          min={axis.min}
          max={axis.max}
          value={value ?? axis.default}
          isDisabled={isDisabled}
          onSlide={(to) => set(snap(steps, to))}
          onStep={(by) => set(nudge(steps, value ?? axis.default, by))}
        />
        <span aria-hidden>{value ?? "Auto"}</span>
      </div>
    );
  });
}
