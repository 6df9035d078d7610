import type { ComponentProps, ReactNode } from "react";
import { classNames } from "./class-names.ts";
import styles from "./field.module.css";

/** Enter and Escape leave the field, which gives the keyboard back to the studio's keys. */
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
        if (event.key === "Enter" || event.key === "Escape") event.currentTarget.blur();
      }}
      {...rest}
    />
  );
}

export function TextArea(props: ComponentProps<"textarea">): ReactNode {
  return <textarea className={styles.field} spellCheck={false} {...props} />;
}
