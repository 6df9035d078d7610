import { createContext, use, useEffect, useRef, useState } from "react";
import type { KeyboardEvent as ReactKeyboardEvent, PointerEvent as ReactPointerEvent } from "react";
import type { Box, Point } from "../../../src/design/inputs/places.ts";
import type { Size } from "../../../src/design/limits.ts";
import { usePlayer } from "../../session/player-context.ts";
import { strideOf } from "../../shortcuts/commands.ts";
import { onPromptMove } from "../../ui/drag.ts";
import { SLOP_PX } from "../use-stage-gestures.ts";
import { dragBox, NO_LINES, nudgeBox } from "./geometry.ts";
import type { Grip, Lines } from "./geometry.ts";

/** What the handles of one picture share. */
export interface HandleLayer {
  /** In the design's pixels. */
  picture: Size;
  /** Where the picture is in the window now. */
  measure: () => DOMRect;
  magnets: Lines;
  showSnapped: (lines: Lines) => void;
}

export const HandleLayerContext = createContext<HandleLayer | null>(null);

interface PlaceDragOptions {
  box: Box;
  onChange: (box: Box) => void;
  /** Called on the press. What it returns is called on the release. */
  onBegin?: () => () => void;
  onClick?: () => void;
}

interface PlaceDrag {
  /** The grip that is being dragged. */
  held: Grip | null;
  press: (event: ReactPointerEvent<HTMLElement>, grip: Grip) => void;
  nudge: (event: ReactKeyboardEvent) => void;
}

type Modifiers = Pick<PointerEvent, "shiftKey" | "altKey" | "ctrlKey" | "metaKey">;

const MODIFIER_KEYS = ["Shift", "Alt", "Control", "Meta"];
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function shareAt({ clientX, clientY }: PointerEvent, { left, top, width, height }: DOMRect): Point {
  return { x: (clientX - left) / width, y: (clientY - top) / height };
}

/** Moves and resizes one place on the picture, by pointer and by keyboard. Esc takes a drag back. */
export function usePlaceDrag({ box, onChange, onBegin, onClick }: PlaceDragOptions): PlaceDrag {
  const player = usePlayer();
  const { picture, measure, magnets, showSnapped } = use(HandleLayerContext)!;
  const [held, setHeld] = useState<Grip | null>(null);
  const dragRef = useRef<AbortController>(null);
  useEffect(() => () => dragRef.current?.abort(), []);

  function press(event: ReactPointerEvent<HTMLElement>, grip: Grip): void {
    if (event.button !== 0 || !event.isPrimary) return;
    event.stopPropagation();
    const { currentTarget: element, nativeEvent: first } = event;
    // Safari does not give a pressed button the focus.
    element.closest<HTMLElement>("[data-handle]")!.focus();
    const { look } = player.store.getState();
    const origin = shareAt(first, measure());
    let latest: PointerEvent | null = null;

    function follow({ shiftKey, altKey, ctrlKey, metaKey }: Modifiers): void {
      if (!latest) return;
      // Measured each time, because the wheel may zoom the stage during a drag.
      const screen = measure();
      const at = shareAt(latest, screen);
      const dragged = dragBox({
        from: box,
        grip,
        by: { x: at.x - origin.x, y: at.y - origin.y },
        screen,
        magnets: ctrlKey || metaKey ? NO_LINES : magnets,
        isConstrained: shiftKey,
        isFromCentre: altKey,
      });
      onChange(dragged.box);
      showSnapped(dragged.snapped);
      setHeld(grip);
    }

    function onPointer(moved: PointerEvent): void {
      if (moved.pointerId !== first.pointerId) return;
      const isRelease = moved.type === "pointerup";
      if (moved.type === "pointercancel" || (moved.buttons === 0 && !isRelease)) {
        // A move from before the press may still be on its way from the preview.
        if (moved.isTrusted) drag.abort();
        return;
      }
      const travelPx = Math.hypot(moved.clientX - first.clientX, moved.clientY - first.clientY);
      if (latest || travelPx >= SLOP_PX) latest = moved;
      follow(moved);
      if (!isRelease) return;
      drag.abort();
      if (!latest) onClick?.();
    }

    function onKey(key: KeyboardEvent): void {
      if (MODIFIER_KEYS.includes(key.key)) follow(key);
      else if (key.key === "Escape") {
        drag.abort();
        player.edit(look);
      } else return;
      key.preventDefault();
    }

    const drag = (dragRef.current = new AbortController());
    const { signal } = drag;
    const end = onBegin?.();
    signal.addEventListener("abort", () => {
      end?.();
      showSnapped(NO_LINES);
      setHeld(null);
    });
    element.setPointerCapture(first.pointerId);
    // A capture does not always hold over the preview, which then passes the events on.
    onPromptMove(window, onPointer, { signal, capture: true });
    for (const type of ["pointerup", "pointercancel"] as const)
      window.addEventListener(type, onPointer, { signal, capture: true });
    window.addEventListener("keydown", onKey, { signal, capture: true });
    window.addEventListener("keyup", onKey, { signal, capture: true });
  }

  function nudge(event: ReactKeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey) return;
    event.preventDefault();
    const byPx = { x: arrow.x * strideOf(event), y: arrow.y * strideOf(event) };
    onChange(nudgeBox(box, byPx, picture, event.ctrlKey || event.metaKey));
  }

  return { held, press, nudge };
}
