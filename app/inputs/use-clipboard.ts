import { useEffect, useEffectEvent } from "react";
import type { RefObject } from "react";

const EVENTS = ["copy", "cut", "paste"] as const;

/**
 * Hands on the clipboard's events while the focus is within the element. Outside a field, browsers
 * send them to the selection or the body. `listener` returns whether it has dealt with one.
 */
export function useClipboard(
  ref: RefObject<HTMLElement | null>,
  listener: (type: (typeof EVENTS)[number], clipboard: DataTransfer, focused: Element) => boolean,
): void {
  const onEvent = useEffectEvent(listener);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    for (const type of EVENTS) {
      const listen = (event: ClipboardEvent): void => {
        const focused = [event.target, document.activeElement].find(
          (node) => node instanceof Element && ref.current?.contains(node),
        ) as Element | undefined;
        if (!focused || !event.clipboardData || event.defaultPrevented) return;
        if (onEvent(type, event.clipboardData, focused)) event.preventDefault();
      };
      document.addEventListener(type, listen, options);
    }
    // Else the timeline would take these keys for its keyframes, and no such event would follow.
    const keepKeys = (event: KeyboardEvent): void => {
      const isOurs = event.target instanceof Node && ref.current?.contains(event.target);
      if (isOurs && (event.ctrlKey || event.metaKey) && /^[cxv]$/i.test(event.key))
        event.stopPropagation();
    };
    document.addEventListener("keydown", keepKeys, { signal: listening.signal });
    return () => listening.abort();
  }, [ref]);
}
