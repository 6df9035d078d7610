import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import styles from "./field.module.css";

export function Select(props: ComponentProps<"select">): ReactNode {
  return (
    <div className={styles.select}>
      <select className={styles.field} {...props} />
      <ChevronDown />
    </div>
  );
}
