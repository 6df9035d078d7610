import type { ComponentProps, ReactNode } from "react";
import { classNames } from "./class-names.ts";
import styles from "./field.module.css";

/**
 * Enter and Escape leave the field, which gives the keyboard back to the studio's keys. A dialog
 * has none of those, so there the field takes the focus again.
 */
export function TextField({ className, onKeyDown, ...rest }: ComponentProps<"input">): ReactNode {
  return (
    <input
      type="text"
      autoComplete="off"
      spellCheck={false}
      className={classNames(styles.field, className)}
      onKeyDown={(event) => {
        onKeyDown?.(event);
        if (event.nativeEvent.isComposing) return;
        if (event.key !== "Enter" && event.key !== "Escape") return;
        const field = event.currentTarget;
        field.blur();
        if (field.closest('dialog, [role="dialog"]')) field.focus();
      }}
      {...rest}
    />
  );
}

export function TextArea(props: ComponentProps<"textarea">): ReactNode {
  return <textarea className={styles.field} spellCheck={false} {...props} />;
}
