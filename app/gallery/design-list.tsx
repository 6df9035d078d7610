import { Frame } from "lucide-react";
import type { ReactNode } from "react";
import { addressOf } from "./address.ts";
import styles from "./design-list.module.css";

interface DesignListProps {
  designs: string[];
  current: string | null;
}

function reveal(link: HTMLElement | null): void {
  link?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function DesignList({ designs, current }: DesignListProps): ReactNode {
  return (
    <nav className={styles.designs}>
      <h2>Designs</h2>
      <ul>
        {designs.map((design) => (
          <li key={design}>
            <a
              ref={design === current ? reveal : null}
              href={addressOf(design)}
              aria-current={design === current ? "page" : undefined}
            >
              <Frame />
              <span title={design}>{design}</span>
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
