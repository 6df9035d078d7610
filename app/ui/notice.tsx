import { CircleAlert, Info, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./button.tsx";
import styles from "./notice.module.css";

const ICONS = { problem: CircleAlert, warning: TriangleAlert, info: Info };

interface NoticeProps {
  /** Problems and warnings are alerts; information is not. */
  tone: keyof typeof ICONS;
  children: ReactNode;
  action?: ReactNode;
  onDismiss?: (() => void) | undefined;
}

export function Notice({ tone, children, action, onDismiss }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={styles.notice} data-tone={tone} role={tone === "info" ? "status" : "alert"}>
      <Icon className={styles.icon} />
      <div className={styles.body}>{children}</div>
      {action}
      {onDismiss && <IconButton icon={X} label="Dismiss" tipAlign="end" onClick={onDismiss} />}
    </div>
  );
}
