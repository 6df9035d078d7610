import { Component, Suspense } from "react";
import type { ReactNode } from "react";
import styles from "./lazy-overlay.module.css";
import { Notice } from "./notice.tsx";

interface LazyOverlayProps {
  isOpen: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Holds a dialog or popover whose code is fetched on first use, which fails without the server. */
export class LazyOverlay extends Component<LazyOverlayProps, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    const { isOpen, onClose, children } = this.props;
    if (!isOpen || !this.state.hasFailed) return <Suspense>{isOpen && children}</Suspense>;
    return (
      <div className={styles.failure}>
        <Notice tone="problem" onDismiss={onClose}>
          <strong>That part of the studio could not be loaded.</strong> Check that the server is
          running, then reload the page.
        </Notice>
      </div>
    );
  }
}
