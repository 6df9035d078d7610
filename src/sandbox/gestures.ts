import type { Gesture } from "../protocol/messages.ts";
import { listen } from "./natives.ts";

function pick<Source, Key extends keyof Source>(
  source: Source,
  keys: readonly Key[],
): Pick<Source, Key> {
  return Object.fromEntries(keys.map((key) => [key, source[key]])) as Pick<Source, Key>;
}

const MODIFIERS = ["shiftKey", "ctrlKey", "metaKey", "altKey"] as const;
const MOUSE = [...MODIFIERS, "clientX", "clientY", "screenX", "screenY"] as const;
const POINTER = [...MOUSE, "pointerId", "pointerType", "isPrimary", "button", "buttons"] as const;

/** Keys that the studio uses, and that would else scroll the page or open a browser's own tool. */
function isStudioKey({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey ? /^[ez]$/i.test(key) : /^( |Arrow.*|Home|End)$/.test(key);
}

function contentsOf(transfer: DataTransfer): { files: File[]; texts: Record<string, string> } {
  const texts = ["text/plain", "text/html"].map((type) => [type, transfer.getData(type)]);
  return { files: [...transfer.files], texts: Object.fromEntries(texts) };
}

/** The design's own listeners never see these: what is dropped or pasted is not for it to read. */
function forwardTransfers(send: (gesture: Gesture) => void): void {
  for (const type of ["dragenter", "dragover", "drop", "paste"] as const) {
    const forward = (event: DragEvent | ClipboardEvent): void => {
      const transfer = "dataTransfer" in event ? event.dataTransfer : event.clipboardData;
      if (!event.isTrusted || !transfer) return;
      if (type !== "paste" && !transfer.types.includes("Files")) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (type === "drop" || type === "paste") send({ type, ...contentsOf(transfer) });
    };
    listen(type, forward, { capture: true });
  }
}

/** Passes on keys, wheel, pointer, drops and pastes, so that the studio works the same over the picture. */
export function forwardGestures(send: (gesture: Gesture) => void): void {
  forwardTransfers(send);
  listen("keydown", (event) => {
    if (!event.isTrusted) return;
    if (isStudioKey(event) && !event.altKey) event.preventDefault();
    send({ type: "keydown", ...pick(event, [...MODIFIERS, "key", "code", "repeat"]) });
  });
  listen(
    "wheel",
    (event) => {
      event.preventDefault();
      send({ type: "wheel", ...pick(event, [...MOUSE, "deltaX", "deltaY", "deltaMode"]) });
    },
    { passive: false },
  );
  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const) {
    listen(type, (event) => {
      if (!event.isTrusted) return;
      if (type === "pointerdown") document.documentElement.setPointerCapture(event.pointerId);
      send({ type: type === "pointercancel" ? "pointerup" : type, ...pick(event, POINTER) });
    });
  }
}
