import type { ComponentProps, ReactNode } from "react";
import { classes } from "./field.tsx";

type ButtonProps = ComponentProps<"button">;

export function Button({
  primary,
  className,
  ...rest
}: ButtonProps & { primary?: boolean }): ReactNode {
  const own = classes("mechanic-button", primary && "mechanic-primary", className);
  return <button type="button" {...rest} className={own} />;
}

export function Toggle({ status, ...rest }: ButtonProps & { status?: boolean }): ReactNode {
  return <Button {...rest} aria-pressed={Boolean(status)} />;
}
