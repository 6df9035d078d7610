// The sandbox passes on pointer, wheel and key events; the studio dispatches them on its iframe.

/** The events that a custom input may ask for, by the event that they are made from. */
const MADE_FROM: Record<string, string[]> = {
  pointerdown: ["pointerdown", "mousedown"],
  pointermove: ["pointermove", "mousemove"],
  pointerup: ["pointerup", "mouseup", "click"],
  wheel: ["wheel"],
  keydown: ["keydown"],
};

export const PREVIEW_EVENTS = Object.values(MADE_FROM).flat();

const CLICK_SLOP_PX = 4;

/** The event as it would be in a page that held the picture alone, at its real size. */
function inPicture(type: string, event: MouseEvent, preview: HTMLIFrameElement): Event {
  const { offsetWidth: width, offsetHeight: height } = preview;
  const box = preview.getBoundingClientRect();
  const x = Math.round(((event.clientX - box.left) * width) / box.width);
  const y = Math.round(((event.clientY - box.top) * height) / box.height);
  const target = {
    width,
    height,
    clientWidth: width,
    clientHeight: height,
    offsetWidth: width,
    offsetHeight: height,
    offsetLeft: 0,
    offsetTop: 0,
    getBoundingClientRect: () => new DOMRect(0, 0, width, height),
  };
  const fields: Record<string, unknown> = { type, target, currentTarget: target, x, y };
  for (const name of ["client", "page", "offset", "layer"]) {
    Object.assign(fields, { [`${name}X`]: x, [`${name}Y`]: y });
  }
  const copy =
    event instanceof WheelEvent ? new WheelEvent(type, event) : new PointerEvent(type, event);
  for (const [name, value] of Object.entries(fields)) Object.defineProperty(copy, name, { value });
  return copy;
}

/** Calls back with the preview's events of these types, until the returned function is called. */
export function watchPreview(types: string[], listener: (event: Event) => void): () => void {
  const listening = new AbortController();
  const takesDrags = types.some((type) => /^(mouse|pointer)(down|move)$/.test(type));
  let pressed: MouseEvent | null = null;
  const isClick = ({ screenX, screenY }: MouseEvent): boolean =>
    pressed?.button === 0 &&
    Math.hypot(screenX - pressed.screenX, screenY - pressed.screenY) < CLICK_SLOP_PX;

  function pass(event: Event): void {
    const preview = event.target;
    if (!(preview instanceof HTMLIFrameElement)) return;
    const wanted = MADE_FROM[event.type]!.filter((type) => types.includes(type));
    if (!(event instanceof MouseEvent)) return wanted.forEach(() => listener(event));
    if (event.type === "pointerdown") pressed = event;
    // Or the stage would pan and zoom under the gesture.
    if (event.type === "pointerdown" ? takesDrags : event.type === "wheel" && wanted.length > 0) {
      event.stopPropagation();
    }
    for (const type of wanted) {
      if (type !== "click" || isClick(event)) listener(inPicture(type, event, preview));
    }
  }

  for (const type of Object.keys(MADE_FROM)) {
    document.addEventListener(type, pass, { capture: true, signal: listening.signal });
  }
  return () => listening.abort();
}
