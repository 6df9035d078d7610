import { useState } from "react";
import type { ReactNode, RefObject } from "react";
import { curveOf, easingError } from "../../src/design/look/easing.ts";
import type { Bezier, Easing } from "../../src/design/look/easing.ts";
import { Picker } from "../ui/picker.tsx";
import { TextField } from "../ui/text-field.tsx";
import { CurveEditor, curvePath } from "./curve-editor.tsx";
import styles from "./easing-picker.module.css";

interface EasingPickerProps {
  triggerRef: RefObject<HTMLElement | null>;
  easing: Easing;
  onChange: (easing: Easing) => void;
  onClose: () => void;
}

const CHOICES: Record<string, Easing> = {
  Linear: "linear",
  Ease: "ease",
  "Ease in": "ease-in",
  "Ease out": "ease-out",
  "Ease in and out": "ease-in-out",
  Snappy: [0.8, 0, 0.1, 1],
  Overshoot: [0.3, 1.5, 0.6, 1],
  Hold: "hold",
};

/** The curve's four numbers. It takes a pasted `cubic-bezier(…)` too. */
function CurveField({ easing, onChange }: Omit<EasingPickerProps, "triggerRef">): ReactNode {
  // What was typed shows until the field is left, or something else changes the easing.
  const [typed, setTyped] = useState<{ text: string; easing: Easing } | null>(null);
  const draft = typed && String(typed.easing) === String(easing) ? typed.text : null;
  const numbersIn = (text: string): number[] => (text.match(/-?\d*\.?\d+/g) ?? []).map(Number);
  const isWrong = draft !== null && easingError(numbersIn(draft)) !== null;
  return (
    <div className={styles.numbers}>
      <TextField
        aria-label="Bézier numbers"
        placeholder="0.4, 0, 0.2, 1"
        value={draft ?? curveOf(easing)?.join(", ") ?? ""}
        aria-invalid={isWrong}
        onChange={({ target: { value: text } }) => {
          const curve = numbersIn(text) as unknown as Bezier;
          if (easingError(curve)) return setTyped({ text, easing });
          setTyped({ text, easing: curve });
          onChange(curve);
        }}
        onBlur={() => setTyped(null)}
      />
      {isWrong && <p role="alert">Type four numbers. The first and the third go from 0 to 1.</p>}
    </div>
  );
}

export default function EasingPicker({ triggerRef, ...props }: EasingPickerProps): ReactNode {
  const { easing, onChange, onClose } = props;
  return (
    <Picker
      label="Easing"
      triggerRef={triggerRef}
      placement="top"
      className={styles.picker}
      onClose={onClose}
    >
      <div className={styles.choices}>
        {Object.entries(CHOICES).map(([name, choice]) => (
          <button
            key={name}
            type="button"
            aria-pressed={String(choice) === String(easing)}
            onClick={() => onChange(choice)}
          >
            <svg viewBox="0 0 1 1" aria-hidden>
              <path d={curvePath(choice)} />
            </svg>
            {name}
          </button>
        ))}
      </div>
      <CurveEditor easing={easing} onChange={onChange} />
      <CurveField {...props} />
    </Picker>
  );
}
