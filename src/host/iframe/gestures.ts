import type { Gesture } from "../../protocol/messages.ts";

/** Dispatches on the iframe element what the designer did inside it, in the page's coordinates. */
export function replayGesture(iframe: HTMLIFrameElement, gesture: Gesture): void {
  const init = { ...gesture, bubbles: true, cancelable: true };
  if (init.type === "keydown") {
    // Without the focus, no real key can have come from there.
    if (document.activeElement === iframe) iframe.dispatchEvent(new KeyboardEvent(init.type, init));
    return;
  }
  const box = iframe.getBoundingClientRect();
  const scale = box.width / iframe.offsetWidth || 1;
  init.clientX = box.left + init.clientX * scale;
  init.clientY = box.top + init.clientY * scale;
  iframe.dispatchEvent(
    init.type === "wheel" ? new WheelEvent(init.type, init) : new PointerEvent(init.type, init),
  );
}
