import type { PointerEventHandler, ReactNode } from "react";
import { classNames } from "../ui/class-names.ts";
import styles from "./row.module.css";

interface RowProps {
  /** The field's id. The label is `<id>-label`, and the notes under the field `<id>-notes`. */
  id: string;
  label: string;
  /** Part of the field's name, but not shown. */
  qualifier?: string | undefined;
  /** Puts the control under the label, at full width. */
  isStacked?: boolean | undefined;
  onLabelDrag?: PointerEventHandler<HTMLElement> | undefined;
  /** The control is taking the focus. */
  onFocus?: (() => void) | undefined;
  /** A small button at the row's end. */
  action?: ReactNode;
  /** One beside the label. */
  labelAction?: ReactNode;
  description?: string | undefined;
  error?: string | null;
  children: ReactNode;
}

export function Row(props: RowProps): ReactNode {
  const { id, label, isStacked, onLabelDrag, action, description, error, children } = props;
  return (
    <div className={classNames(styles.row, isStacked && styles.stacked)}>
      <label
        id={`${id}-label`}
        htmlFor={id}
        className={classNames(styles.label, onLabelDrag && styles.draggable)}
        onPointerDown={onLabelDrag}
      >
        {props.qualifier && <span className="unseen">{props.qualifier}: </span>}
        {label}
      </label>
      <div className={styles.control} onFocus={props.onFocus}>
        {children}
      </div>
      <div className={styles.action}>{action}</div>
      <div className={styles.labelAction}>{props.labelAction}</div>
      <div id={`${id}-notes`} className={styles.notes}>
        {error && <p role="alert">{error}</p>}
        {description && <p>{description}</p>}
      </div>
    </div>
  );
}
