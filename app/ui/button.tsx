import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import styles from "./button.module.css";
import { classNames } from "./class-names.ts";

interface ButtonProps extends ComponentProps<"button"> {
  variant?: "plain" | "primary" | "quiet";
  icon?: LucideIcon;
}

/** A disabled one is no stop for Tab, but keeps the focus if it has it. */
export function Button(props: ButtonProps): ReactNode {
  const { variant = "plain", icon: Icon, className, children, disabled, onClick, ...rest } = props;
  return (
    <button
      type="button"
      className={classNames(styles.button, styles[variant], className)}
      aria-disabled={disabled || undefined}
      tabIndex={disabled ? -1 : undefined}
      onClick={disabled ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, "children"> {
  icon: LucideIcon;
  /** Both the tooltip and the accessible name. */
  label: string;
  shortcut?: string;
  tipSide?: "above" | "below" | "beside";
  tipAlign?: "start" | "center" | "end";
}

export function IconButton(props: IconButtonProps): ReactNode {
  const { label, shortcut, tipSide = "above", tipAlign = "center", className, ...rest } = props;
  return (
    <Button variant="quiet" className={classNames(styles.square, className)} {...rest}>
      <span className={styles.tip} data-side={tipSide} data-align={tipAlign}>
        {label}
        {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
      </span>
    </Button>
  );
}
