import type { ReactNode } from "react";
import styles from "./panel-header.module.css";

export function PanelHeader({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.header}>{children}</div>;
}
