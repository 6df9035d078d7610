import { useState } from "react";
import type { CSSProperties, MouseEvent, PointerEvent } from "react";
import { allKeys, moveKeys, setKey, shifted } from "../../src/design/look/key-edits.ts";
import type { KeyPlace } from "../../src/design/look/key-edits.ts";
import { shownValue } from "../../src/host/player/edits.ts";
import { usePlayer } from "../session/player-context.ts";
import { shownBeats } from "../sound/beats.ts";
import { fractionOf, positionAt } from "../timeline/view.ts";
import type { View } from "../timeline/view.ts";
import { clamp } from "../ui/clamp.ts";
import { followDrag, fractionAlong } from "../ui/drag.ts";
import { commitKeyframes } from "./commit.ts";
import { snapShift } from "./snapping.ts";
import type { KeyEditor } from "./use-key-editor.ts";

interface TrackPointer {
  /** Spread on the element that holds the lanes, each of which has a `data-track`. */
  handlers: {
    onPointerDown: (event: PointerEvent<HTMLElement>) => void;
    onDoubleClick: (event: MouseEvent<HTMLElement>) => void;
  };
  /** Where the box is that selects keys, while one is drawn. */
  marquee: CSSProperties | null;
}

const SLOP_PX = 3;
const MAGNET_PX = 6;
const GRAB_PX = matchMedia("(pointer: coarse)").matches ? 18 : 9;

function isSamePlace(a: KeyPlace, b: KeyPlace): boolean {
  return a.name === b.name && a.frame === b.frame;
}

function lanesBetween(area: HTMLElement, topY: number, bottomY: number): string[] {
  return [...area.querySelectorAll<HTMLElement>("[data-track]")]
    .filter((lane) => {
      const { top, bottom } = lane.getBoundingClientRect();
      return bottom > topY && top <= bottomY;
    })
    .map((lane) => lane.dataset.track!);
}

/** Click, Shift-click, drag a key, drag a box around keys, and double-click to add one. */
export function useTrackPointer(editor: KeyEditor, view: View, widthPx: number): TrackPointer {
  const player = usePlayer();
  const [marquee, setMarquee] = useState<CSSProperties | null>(null);
  const { tracks, selected, select } = editor;
  const framesPerPx = view.span / widthPx;

  function keyUnder({ currentTarget, clientX, clientY }: MouseEvent<HTMLElement>): KeyPlace | null {
    const [name] = lanesBetween(currentTarget, clientY, clientY);
    const position = positionAt(view, fractionAlong(currentTarget, clientX));
    const pxTo = ({ frame }: { frame: number }): number => Math.abs(frame - position) / framesPerPx;
    const [key] = (tracks[name!] ?? []).toSorted((a, b) => pxTo(a) - pxTo(b));
    return key && pxTo(key) <= GRAB_PX ? { name: name!, frame: key.frame } : null;
  }

  function dragKeys(event: PointerEvent<HTMLElement>, grabbed: KeyPlace): void {
    const { look, playhead, rulerFrames } = player.store.getState();
    const moving = selected.some((key) => isSamePlace(key, grabbed)) ? selected : [grabbed];
    const frames = moving.map(({ frame }) => frame);
    const others = allKeys(tracks).filter(({ name }) => name !== grabbed.name);
    const magnets = [playhead, ...others.map(({ frame }) => frame), ...shownBeats()];
    const fromX = event.clientX;
    let shift: number | null = null;
    select(moving);
    followDrag(event, {
      onMove({ clientX, altKey }) {
        if (shift === null && Math.abs(clientX - fromX) < SLOP_PX) return;
        const reach = altKey ? 0 : MAGNET_PX * framesPerPx;
        const drag = { frames, grabbed: grabbed.frame, magnets, reach, rulerFrames };
        const next = snapShift(drag, (clientX - fromX) * framesPerPx);
        if (next === shift) return;
        shift = next;
        // From where the drag began, so that a key passed on the way is not lost.
        commitKeyframes(player, moveKeys(look.keyframes, moving, shift));
        select(shifted(moving, shift));
      },
      onEnd() {
        if (shift !== null) return;
        select([grabbed]);
        player.seek(grabbed.frame);
      },
    });
  }

  function dragBox(event: PointerEvent<HTMLElement>, kept: readonly KeyPlace[]): void {
    const { currentTarget: area, clientX: fromX, clientY: fromY } = event;
    const keptIds = new Set(kept.map(({ name, frame }) => `${frame} ${name}`));
    const candidates = allKeys(tracks).filter((key) => !keptIds.has(`${key.frame} ${key.name}`));
    select(kept);
    followDrag(event, {
      onMove({ clientX, clientY }) {
        const box = area.getBoundingClientRect();
        const y = clamp(clientY, box.top, box.bottom - 1);
        const [left, top] = [Math.min(fromX, clientX) - box.left, Math.min(fromY, y)];
        const [width, height] = [Math.abs(clientX - fromX), Math.abs(y - fromY)];
        const names = lanesBetween(area, top, top + height);
        const inside = candidates.filter(({ name, frame }) => {
          const xPx = fractionOf(view, frame) * widthPx;
          return names.includes(name) && xPx >= left && xPx <= left + width;
        });
        setMarquee({ left, top: top - box.top, width, height });
        select([...kept, ...inside]);
      },
      onEnd: () => setMarquee(null),
    });
  }

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    const key = keyUnder(event);
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    if (!key) return dragBox(event, adds ? selected : []);
    if (!adds) return dragKeys(event, key);
    const rest = selected.filter((other) => !isSamePlace(other, key));
    select(rest.length < selected.length ? rest : [...selected, key]);
  }

  function onDoubleClick(event: MouseEvent<HTMLElement>): void {
    const state = player.store.getState();
    const [name] = lanesBetween(event.currentTarget, event.clientY, event.clientY);
    const spec = state.manifest?.inputs.find((input) => input.name === name);
    if (!spec || keyUnder(event)) return;
    const position = positionAt(view, fractionAlong(event.currentTarget, event.clientX));
    const place = { name: spec.name, frame: clamp(Math.round(position), 0, state.rulerFrames - 1) };
    const value = shownValue(spec, state, place.frame);
    commitKeyframes(player, setKey(state.look.keyframes, place, value));
    select([place]);
    player.seek(place.frame);
  }

  return { handlers: { onPointerDown, onDoubleClick }, marquee };
}
