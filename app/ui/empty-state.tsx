import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./empty-state.module.css";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  isProblem?: boolean;
  children: ReactNode;
}

export function EmptyState({ icon: Icon, title, isProblem, children }: EmptyStateProps): ReactNode {
  return (
    <div className={styles.empty} role={isProblem ? "alert" : undefined}>
      <span className={styles.badge}>
        <Icon />
      </span>
      <h1>{title}</h1>
      {children}
    </div>
  );
}
