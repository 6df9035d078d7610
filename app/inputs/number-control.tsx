import type { ReactNode } from "react";
import { verticalArrowSteps } from "../shortcuts/commands.ts";
import { Slider } from "../ui/slider.tsx";
import { TextField } from "../ui/text-field.tsx";
import type { ControlProps } from "./control-props.ts";
import styles from "./number-control.module.css";
import { nudge, numberOf, snap } from "./number-steps.ts";
import { useDraft } from "./use-draft.ts";

export function NumberControl(props: ControlProps): ReactNode {
  const { spec, value, onChange, field } = props;
  const { min, max } = spec;
  const draft = useDraft(props);
  const hasSlider = spec.slider && min !== undefined && max !== undefined && min < max;
  return (
    <>
      {hasSlider && (
        <Slider
          name={spec.label}
          {...{ min, max }}
          value={numberOf(spec, value)}
          isDisabled={field.disabled}
          onSlide={(to) => onChange(snap(spec, to))}
          onDragStart={props.onDragStart}
          onStep={(steps) => onChange(nudge(spec, value, steps))}
        />
      )}
      <TextField
        {...field}
        {...draft}
        className={hasSlider ? styles.besideSlider : undefined}
        role="spinbutton"
        // A phone's decimal keypad has no minus sign.
        inputMode={min !== undefined && min >= 0 ? "decimal" : "text"}
        aria-valuenow={numberOf(spec, value)}
        aria-valuemin={min}
        aria-valuemax={max}
        onKeyDown={(event) => {
          const steps = verticalArrowSteps(event);
          if (steps === 0) return;
          event.preventDefault();
          onChange(nudge(spec, value, steps));
        }}
      />
    </>
  );
}
