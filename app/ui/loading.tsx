import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./loading.module.css";

/** Fills its positioned parent, and shows only when the wait is long enough to notice. */
export function Loading({ children }: { children: string }): ReactNode {
  return (
    <output className={styles.loading}>
      <LoaderCircle />
      {children}
    </output>
  );
}
