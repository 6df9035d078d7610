import { useMemo, useState } from "react";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import { shallow } from "zustand/shallow";
import type { Soundtrack } from "../../src/design/look/soundtrack.ts";
import type { SoundAnalysis } from "../../src/design/sound/analysis.ts";
import { usePlayer } from "../session/player-context.ts";
import { arrowSteps } from "../shortcuts/commands.ts";
import { fractionOf, placeSpan } from "../timeline/view.ts";
import type { View } from "../timeline/view.ts";
import { followDrag } from "../ui/drag.ts";
import { formatDuration } from "../ui/format.ts";
import { setSoundtrack } from "./add-sound.ts";
import { movePart, placesOf } from "./sound-edits.ts";
import type { Part, Placed } from "./sound-edits.ts";
import styles from "./sound-lanes.module.css";
import { SoundPicture } from "./sound-picture.tsx";

interface SoundClipProps {
  placed: Placed;
  analysis: SoundAnalysis;
  view: View;
  widthPx: number;
}

const SLOP_PX = 3;
const MAGNET_PX = 6;

const LABELS: Record<Part, string> = {
  body: "Move the sound",
  start: "Trim the sound's start",
  end: "Trim the sound's end",
  fadeIn: "Fade the sound in",
  fadeOut: "Fade the sound out",
};

function describe(placed: Placed, part: Part): string {
  const { start, end } = placesOf(placed);
  const { sound, frameRate } = placed;
  if (part === "end") return `Lasts ${formatDuration((end - start) / frameRate)}`;
  if (part === "fadeIn") return `Fades in over ${formatDuration(sound.fadeIn ?? 0)}`;
  if (part === "fadeOut") return `Fades out over ${formatDuration(sound.fadeOut ?? 0)}`;
  return `Starts at frame ${start}${sound.skip ? `, ${formatDuration(sound.skip)} in` : ""}`;
}

/** The soundtrack in its lane, with a handle for each thing that can be done to it. */
export function SoundClip({ placed: kept, analysis, view, widthPx }: SoundClipProps): ReactNode {
  const player = usePlayer();
  // The look changes when the drag ends: a still is as long as its sound, so its ruler would move under the pointer.
  const [draft, setDraft] = useState<{ part: Part; sound: Soundtrack } | null>(null);
  const placed = useMemo(() => (draft ? { ...kept, sound: draft.sound } : kept), [kept, draft]);
  const places = placesOf(placed);

  function commit(sound: Soundtrack): void {
    if (!shallow(sound, kept.sound)) setSoundtrack(player, sound);
  }

  function drag(event: PointerEvent<HTMLElement>, part: Part): void {
    if (event.button !== 0) return;
    const { playhead, isPlaying } = player.store.getState();
    const [fromX, framesPerPx] = [event.clientX, view.span / widthPx];
    const toPlayhead = isPlaying ? Infinity : playhead - Math.round(places[part]);
    let sound: Soundtrack | null = null;
    followDrag(event, {
      onMove({ clientX, altKey }) {
        if (!sound && Math.abs(clientX - fromX) < SLOP_PX) return;
        const travel = (clientX - fromX) * framesPerPx;
        const isPulled = !altKey && Math.abs(travel - toPlayhead) <= MAGNET_PX * framesPerPx;
        sound = movePart(kept, part, isPulled ? toPlayhead : Math.round(travel));
        setDraft({ part, sound });
      },
      onEnd() {
        if (sound) commit(sound);
        setDraft(null);
      },
    });
  }

  function press(event: KeyboardEvent, part: Part): void {
    if (arrowSteps(event) !== 0) commit(movePart(kept, part, arrowSteps(event)));
    else if (event.key === "Delete" || event.key === "Backspace") setSoundtrack(player, undefined);
    else return;
    event.preventDefault();
  }

  function handle(part: Part): ReactNode {
    const fraction = fractionOf(view, places[part]);
    const isBody = part === "body";
    if (!isBody && draft?.part !== part && (fraction < 0 || fraction > 1 + 1e-9)) return null;
    return (
      <div
        role="slider"
        className={isBody ? styles.clip : styles.handle}
        style={isBody ? placeSpan(view, places.start, places.end) : { left: `${fraction * 100}%` }}
        data-part={part}
        tabIndex={0}
        aria-label={LABELS[part]}
        aria-valuemin={0}
        aria-valuemax={Math.ceil(Math.max(places.end, view.start + view.span))}
        aria-valuenow={Math.round(places[part])}
        aria-valuetext={describe(placed, part)}
        title={isBody ? undefined : LABELS[part]}
        onPointerDown={(event) => drag(event, part)}
        onKeyDown={(event) => press(event, part)}
      />
    );
  }

  return (
    <>
      {handle("body")}
      <SoundPicture {...{ placed, analysis, view, widthPx }} />
      {handle("start")}
      {handle("fadeIn")}
      {handle("fadeOut")}
      {handle("end")}
      {draft && <p className={styles.readout}>{describe(placed, draft.part)}</p>}
    </>
  );
}
