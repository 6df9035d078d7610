import { lazy, Suspense, useRef } from "react";
import type { ReactNode } from "react";
import { TextField } from "../ui/text-field.tsx";
import { useLazyOverlay } from "../ui/use-lazy-overlay.ts";
import styles from "./color.module.css";
import { textOf } from "./control-props.ts";
import type { ControlProps } from "./control-props.ts";
import { Swatch } from "./swatch.tsx";
import { useDraft } from "./use-draft.ts";

const loadPicker = (): Promise<typeof import("./color-picker.tsx")> => import("./color-picker.tsx");
const ColorPicker = lazy(loadPicker);

export function ColorControl(props: ControlProps): ReactNode {
  const { spec, value, onChange, field } = props;
  const draft = useDraft(props);
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useLazyOverlay();
  return (
    <div className={styles.control}>
      <button
        ref={triggerRef}
        type="button"
        className={styles.trigger}
        title="Open the picker"
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        aria-describedby={`${field.id}-label`}
        disabled={field.disabled}
        onPointerEnter={() => void loadPicker()}
        onClick={open}
      >
        <Swatch color={textOf(value)} />
      </button>
      <TextField {...field} {...draft} />
      <Suspense>
        {isOpen && (
          <ColorPicker
            triggerRef={triggerRef}
            initial={textOf(value)}
            model={spec.model ?? "hex"}
            onChange={onChange}
            onClose={close}
          />
        )}
      </Suspense>
    </div>
  );
}
