import { startTransition, useState } from "react";

/** Whether a lazily loaded dialog or popover is open. */
export function useOverlay(): { isOpen: boolean; open: () => void; close: () => void } {
  const [isOpen, setOpen] = useState(false);
  return {
    isOpen,
    // Outside a transition, Suspense holds the first opening back for 300 ms.
    open: () => startTransition(() => setOpen(true)),
    close: () => setOpen(false),
  };
}
