type TextBox = HTMLInputElement | HTMLTextAreaElement;

/** A wheel has no press to begin with, so a rest this long parts one turn from the next. */
const WHEEL_REST_MS = 500;

function isTextBox(target: EventTarget | null): target is TextBox {
  return target instanceof Element && target.matches('input[type="text"], textarea');
}

/**
 * Calls back just before each new act of the designer's: a press, a held key, a drop, a turn of the
 * wheel, or a run of typing in one field. It does so until the returned function is called.
 */
export function onGestureStart(begin: () => void): () => void {
  const listening = new AbortController();
  const options = { capture: true, passive: true, signal: listening.signal };
  let wheeledAtMs = -Infinity;

  for (const type of ["pointerdown", "focusin", "drop", "hashchange"]) {
    window.addEventListener(type, begin, options);
  }
  const beginIf = <Type extends keyof WindowEventMap>(
    type: Type,
    isNew: (event: WindowEventMap[Type]) => boolean,
  ): void => window.addEventListener(type, (event) => isNew(event) && begin(), options);

  beginIf("keydown", ({ target, key, repeat }) => {
    // Each of these belongs to a drag, if there is one.
    const isModifier = ["Shift", "Alt", "Control", "Meta", "Escape"].includes(key);
    const isTyping = isTextBox(target) && key !== "ArrowUp" && key !== "ArrowDown";
    return !repeat && !isModifier && !isTyping;
  });
  beginIf("beforeinput", ({ target, isComposing }) => {
    return !isComposing && isTextBox(target) && target.selectionStart !== target.selectionEnd;
  });
  beginIf("input", ({ target }) => {
    return target instanceof Element && target.matches('select, [type="checkbox"], [type="file"]');
  });
  beginIf("wheel", ({ timeStamp }) => {
    const isNew = timeStamp > wheeledAtMs + WHEEL_REST_MS;
    wheeledAtMs = timeStamp;
    return isNew;
  });
  return () => listening.abort();
}
