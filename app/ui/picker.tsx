import type { ReactNode, RefObject } from "react";
import { Dialog, Popover } from "react-aria-components";
import type { PopoverProps } from "react-aria-components";
import styles from "./picker.module.css";

interface PickerProps {
  label: string;
  triggerRef: RefObject<HTMLElement | null>;
  placement: NonNullable<PopoverProps["placement"]>;
  className: string | undefined;
  onClose: () => void;
  children: ReactNode;
}

/** A small dialog beside the control that opened it. It is open for as long as it is mounted. */
export function Picker({ label, className, onClose, children, ...place }: PickerProps): ReactNode {
  return (
    <Popover isOpen {...place} className={styles.popover} onOpenChange={onClose}>
      <Dialog className={className} aria-label={label}>
        {children}
      </Dialog>
    </Popover>
  );
}
