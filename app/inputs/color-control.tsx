import { lazy, useRef } from "react";
import type { ReactNode } from "react";
import { TextField } from "../ui/text-field.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import styles from "./color.module.css";
import { textOf } from "./control-props.ts";
import type { ControlProps } from "./control-props.ts";
import { Swatch } from "./swatch.tsx";
import { useDraft } from "./use-draft.ts";

const ColorPicker = lazy(() => import("./color-picker.tsx"));

export function ColorControl(props: ControlProps): ReactNode {
  const { spec, value, onChange, field } = props;
  const draft = useDraft(props);
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useOverlay();
  return (
    <div className={styles.control}>
      <button
        ref={triggerRef}
        type="button"
        className={styles.trigger}
        title={`Open the picker for ${spec.label}`}
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        disabled={field.disabled}
        onClick={open}
      >
        <Swatch color={textOf(value)} />
      </button>
      <TextField {...field} {...draft} />
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <ColorPicker
          triggerRef={triggerRef}
          initial={textOf(value)}
          model={spec.model ?? "hex"}
          onChange={onChange}
          onClose={close}
        />
      </LazyOverlay>
    </div>
  );
}
