import type { Gesture } from "../../protocol/messages.ts";

/** Firefox drops the data of a clipboard event that a script makes, so this is a plain event. */
function transferEvent({ type, files, texts }: Extract<Gesture, { files: File[] }>): Event {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  for (const [format, text] of Object.entries(texts)) if (text) transfer.setData(format, text);
  const event = new Event(type, { bubbles: true, cancelable: true });
  return Object.assign(event, { [type === "paste" ? "clipboardData" : "dataTransfer"]: transfer });
}

/** Dispatches on the iframe element what the designer did inside it, in the page's coordinates. */
export function replayGesture(iframe: HTMLIFrameElement, gesture: Gesture): void {
  if ("files" in gesture) {
    if (gesture.type !== "paste" || document.activeElement === iframe)
      iframe.dispatchEvent(transferEvent(gesture));
    return;
  }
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
