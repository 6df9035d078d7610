import { lazy, useRef, useState } from "react";
import type { ReactNode } from "react";
import { usableFollows } from "../../src/design/look/follow.ts";
import { KeyTools } from "../keyframes/key-tools.tsx";
import { LengthField } from "../keyframes/length-field.tsx";
import { Tracks } from "../keyframes/tracks.tsx";
import { useKeyEditor } from "../keyframes/use-key-editor.ts";
import { strideOf } from "../shortcuts/commands.ts";
import { focusRuler } from "../shortcuts/focus.ts";
import { useCommands } from "../shortcuts/use-commands.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { useSoundDrop } from "../sound/use-sound-drop.ts";
import { useSoundInputs } from "../sound/use-sound-inputs.ts";
import { fractionAlong } from "../ui/drag.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useElementSize } from "../ui/use-element-size.ts";
import { useWheel } from "../ui/use-wheel.ts";
import { RangeLane } from "./range-lane.tsx";
import { ScrollBar } from "./scroll-bar.tsx";
import { Scrubber } from "./scrubber.tsx";
import { TimelineBar } from "./timeline-bar.tsx";
import styles from "./timeline-panel.module.css";
import { useView } from "./use-view.ts";

const SoundLanes = lazy(() => import("../sound/sound-lanes.tsx"));

function useSeekKeys(): void {
  const player = usePlayer();
  const step = (frames: number): void => player.scrub(player.store.getState().playhead + frames);
  useCommands({
    focusRuler,
    stepBack: (event) => step(-strideOf(event)),
    stepForward: (event) => step(strideOf(event)),
    goToStart: () => player.seek(0),
    goToEnd: () => player.seek(player.store.getState().rulerFrames - 1),
  });
}

/** Lanes are stacked at one width and share one view, so that a frame is at the same x in each. */
function Timeline(): ReactNode {
  const lanesRef = useRef<HTMLDivElement>(null);
  const wheelRef = useRef<HTMLDivElement>(null);
  const widthPx = useElementSize(lanesRef).width;
  const controls = useView();
  const { view, rulerFrames, zoom, scrollBy } = controls;

  const editor = useKeyEditor();
  const hasTracks = Object.keys(editor.tracks).length > 0;
  const hasFollows = usePlayerState(
    ({ manifest, look }) => Object.keys(usableFollows(manifest!, look.follow)).length > 0,
  );
  const hasSoundtrack = usePlayerState(({ look }) => look.sound !== undefined);
  const soundInputs = useSoundInputs();
  const [isSoundShown, setSoundShown] = useState(true);
  const dropProps = useSoundDrop();

  useSeekKeys();
  useWheel(wheelRef, (gesture) => {
    if (gesture.kind === "scroll") scrollBy((gesture.deltaPx / widthPx) * view.span);
    else zoom(gesture.factor, Math.max(0, fractionAlong(lanesRef.current!, gesture.clientX)));
  });

  return (
    <div className={styles.timeline} {...dropProps}>
      <LengthField />
      <div ref={wheelRef}>
        <div ref={lanesRef} className={styles.lanes}>
          <RangeLane view={view} widthPx={widthPx} rulerFrames={rulerFrames} />
          <Scrubber view={view} widthPx={widthPx} rulerFrames={rulerFrames} />
          <ScrollBar {...controls} />
        </div>
        <LazyOverlay
          isOpen={isSoundShown && (hasSoundtrack || soundInputs.length > 0)}
          onClose={() => setSoundShown(false)}
        >
          <SoundLanes specs={soundInputs} view={view} widthPx={widthPx} />
        </LazyOverlay>
      </div>
      {(hasTracks || hasFollows) && <Tracks editor={editor} view={view} widthPx={widthPx} />}
      <TimelineBar {...controls}>{hasTracks && <KeyTools editor={editor} />}</TimelineBar>
    </div>
  );
}

export function TimelinePanel(): ReactNode {
  const isShown = usePlayerState(({ timeline, kind }) => timeline !== null && kind === "animation");
  return isShown && <Timeline />;
}
