import type { ComponentProps, ReactNode } from "react";

type IconProps = ComponentProps<"svg">;

function icon(path: string): (props: IconProps) => ReactNode {
  return (props) => (
    <svg width={16} height={16} viewBox="0 0 16 16" aria-hidden {...props}>
      <path d={path} fill="none" stroke="currentColor" strokeWidth={1.5} strokeLinecap="round" />
    </svg>
  );
}

export const AddIcon = icon("M8 3v10M3 8h10");
export const DropdownIcon = icon("m4 6 4 4 4-4");
export const InvalidIcon = icon("M8 3v6M8 12.5v.01");
