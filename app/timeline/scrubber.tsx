import { useRef } from "react";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import { verticalArrowSteps } from "../shortcuts/commands.ts";
import { RULER_ID } from "../shortcuts/focus.ts";
import { usePlayer, usePlayerState, usePlayhead } from "../session/player-context.ts";
import { clamp } from "../ui/clamp.ts";
import { followDrag, fractionAlong } from "../ui/drag.ts";
import { CacheBand, OutsideRange, ReplayBand, TakeBand } from "./bands.tsx";
import { Film } from "./filmstrip.tsx";
import { Ruler } from "./ruler.tsx";
import styles from "./scrubber.module.css";
import { fractionOf, frameAt } from "./view.ts";
import type { View } from "./view.ts";

interface ScrubberProps {
  view: View;
  widthPx: number;
  rulerFrames: number;
}

const PAGE_DIRECTIONS: Record<string, number> = { PageUp: 1, PageDown: -1 };

export function Scrubber({ view, widthPx, rulerFrames }: ScrubberProps): ReactNode {
  const player = usePlayer();
  const frameRate = usePlayerState((state) => state.manifest?.frameRate ?? 1);
  const sliderRef = useRef<HTMLDivElement>(null);
  const areaRef = useRef<HTMLDivElement>(null);
  const playheadRef = useRef<HTMLDivElement>(null);

  usePlayhead((frame) => {
    const xPx = Math.round(fractionOf(view, frame) * widthPx);
    // A frame that begins just left of the view is still in it.
    const shownPx = frame + 1 > view.start ? clamp(xPx, 0, 2 * widthPx) : -2 * widthPx;
    playheadRef.current!.style.transform = `translateX(${shownPx}px)`;
    sliderRef.current!.setAttribute("aria-valuenow", String(frame));
  });

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    const slider = event.currentTarget;
    // Held to what is in sight, so that the ruler neither turns a page nor grows under the drag.
    const onMove = ({ clientX }: { clientX: number }): void =>
      player.scrub(frameAt(view, fractionAlong(slider, clientX)));
    onMove(event);
    followDrag(event, { onMove });
  }

  /** Left, right, Home and End are the studio's keys, and work here as anywhere. */
  function onKeyDown(event: KeyboardEvent): void {
    const seconds = PAGE_DIRECTIONS[event.key] ?? 0;
    const steps = verticalArrowSteps(event) || seconds * Math.ceil(frameRate);
    if (steps === 0) return;
    event.preventDefault();
    player.scrub(player.store.getState().playhead + steps);
  }

  return (
    <div ref={areaRef} className={styles.area}>
      <Film {...{ view, widthPx, rulerFrames, areaRef }} />
      <div
        ref={sliderRef}
        id={RULER_ID}
        role="slider"
        className={styles.scrubber}
        tabIndex={0}
        aria-label="Timeline"
        aria-valuemin={0}
        aria-valuemax={rulerFrames - 1}
        aria-valuenow={0}
        onPointerDown={onPointerDown}
        onKeyDown={onKeyDown}
      >
        <div className={styles.face}>
          <Ruler view={view} widthPx={widthPx} frameRate={frameRate} />
          <OutsideRange view={view} />
          <ReplayBand view={view} />
          <CacheBand view={view} />
          <TakeBand view={view} />
        </div>
        <div className={styles.playheadTrack}>
          <div
            ref={playheadRef}
            className={styles.playhead}
            style={{ width: widthPx / view.span }}
          />
        </div>
      </div>
    </div>
  );
}
