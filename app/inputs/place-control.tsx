import { useState } from "react";
import type { ReactNode } from "react";
import { parseBox, parsePoint } from "../../src/design/inputs/places.ts";
import type { Box } from "../../src/design/inputs/places.ts";
import { valueFromText } from "../../src/design/inputs/read-value.ts";
import { readPlainNumber } from "../../src/design/inputs/number-text.ts";
import { verticalArrowSteps } from "../shortcuts/commands.ts";
import { TextField } from "../ui/text-field.tsx";
import type { ControlProps } from "./control-props.ts";
import { nudge } from "./number-steps.ts";
import styles from "./place-control.module.css";
import { scrubLabel } from "./scrub-label.ts";

const SHARE = { min: 0, max: 1, step: 0.01, default: 0 };

/** A field for each number of a point or a box. The handle is on the stage. */
export function PlaceControl(props: ControlProps): ReactNode {
  const { spec, value, onChange, field } = props;
  const parse = spec.type === "box" ? parseBox : parsePoint;
  const place: Partial<Box> = parse(value) ?? parse(spec.default)!;
  const [draft, setDraft] = useState<{ part: string; text: string; value: unknown } | null>(null);
  const withPart = (part: string, share: unknown): string =>
    Object.values({ ...place, [part]: share }).join(",");

  function type(part: string, text: string): void {
    const share = readPlainNumber(text, ".") ?? readPlainNumber(text, ",");
    // The whole value may be pasted into any of its fields.
    const whole = parse(text) ? valueFromText(spec, text) : value;
    const next = share === null ? whole : withPart(part, share);
    setDraft({ part, text, value: next });
    onChange(next);
  }

  return (
    <div className={styles.parts}>
      {Object.entries(place).map(([part, share], index) => (
        <div key={part} className={styles.part}>
          <span
            aria-hidden
            onPointerDown={(event) =>
              field.disabled ||
              scrubLabel(event, {
                ...props,
                spec: { ...spec, ...SHARE, step: 0.005 },
                value: share,
                onChange: (to) => onChange(withPart(part, to)),
              })
            }
          >
            {part[0]!.toUpperCase()}
          </span>
          <TextField
            {...field}
            id={index === 0 ? field.id : undefined}
            role="spinbutton"
            inputMode="decimal"
            aria-label={`${spec.label}, ${part}`}
            aria-valuenow={share}
            aria-valuemin={0}
            aria-valuemax={1}
            value={
              draft?.part === part && draft.value === value ? draft.text : Number(share.toFixed(3))
            }
            onChange={({ target }) => type(part, target.value)}
            onBlur={() => setDraft(null)}
            onKeyDown={(event) => {
              const steps = verticalArrowSteps(event);
              if (steps === 0) return;
              event.preventDefault();
              onChange(withPart(part, nudge(SHARE, share, steps)));
            }}
          />
        </div>
      ))}
    </div>
  );
}
