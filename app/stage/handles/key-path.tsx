import { useMemo } from "react";
import type { ReactNode } from "react";
import type { Box, Point } from "../../../src/design/inputs/places.ts";
import type { Size } from "../../../src/design/limits.ts";
import { setKey } from "../../../src/design/look/key-edits.ts";
import type { Track } from "../../../src/design/look/keyframes.ts";
import type { InputSpec } from "../../../src/design/manifest/manifest.ts";
import { commitKeyframes } from "../../keyframes/commit.ts";
import { usePlayer, usePlayerState } from "../../session/player-context.ts";
import { clamp } from "../../ui/clamp.ts";
import { WHOLE } from "./geometry.ts";
import styles from "./handles.module.css";
import { motionPath } from "./motion-path.ts";
import { percent, readPlace, writePlace } from "./place-values.ts";
import { usePlaceDrag } from "./use-place-drag.ts";

/** Of a longer track, those round the playhead can be dragged. */
const MOST_KEYS = 200;

function PathKey({ spec, frame, box }: { spec: InputSpec; frame: number; box: Box }): ReactNode {
  const player = usePlayer();
  const { held, press, nudge } = usePlaceDrag({
    box,
    onChange(moved) {
      const { keyframes } = player.store.getState().look;
      const place = { name: spec.name, frame };
      commitKeyframes(player, setKey(keyframes, place, writePlace("point", moved)));
    },
    onClick: () => player.seek(frame),
  });
  return (
    <button
      type="button"
      // The keyboard reaches a key with J and K, and moves it by the handle.
      tabIndex={-1}
      className={styles.key}
      style={{ left: percent(box.x), top: percent(box.y) }}
      aria-label={`${spec.label}, key at frame ${frame} on its path`}
      data-handle
      data-held={held !== null || undefined}
      onPointerDown={(event) => press(event, WHOLE)}
      onClick={({ detail }) => detail === 0 && player.seek(frame)}
      onKeyDown={nudge}
    >
      <span className={styles.tag} aria-hidden>
        Frame {frame}
      </span>
    </button>
  );
}

function firstShownKey(track: Track, playhead: number): number {
  if (track.length <= MOST_KEYS) return 0;
  const passed = track.findLastIndex(({ frame }) => frame <= playhead);
  const stride = MOST_KEYS / 4;
  return clamp((Math.floor(passed / stride) - 1) * stride, 0, track.length - MOST_KEYS);
}

/** The way that a keyed point goes, with its keys to drag. `screen` is the picture's size there. */
export function KeyPath(props: { spec: InputSpec; track: Track; screen: Size }): ReactNode {
  const { spec, track } = props;
  const { width, height } = props.screen;
  const first = usePlayerState(({ playhead }) => firstShownKey(track, playhead));
  const outlines = useMemo(() => {
    const { legs, ticks } = motionPath(spec, track);
    const at = ({ x, y }: Point): string => `${(x * width).toFixed(1)} ${(y * height).toFixed(1)}`;
    const outline = (isJump: boolean): string =>
      legs
        .filter((leg) => leg.isJump === isJump && leg.points.length > 1)
        .map(({ points }) => `M${points.map(at).join("L")}`)
        .join("");
    const dots = ticks.map((tick) => `M${at(tick)}h0`).join("");
    return { moves: outline(false), jumps: outline(true), dots };
  }, [spec, track, width, height]);

  return (
    <>
      <svg className={styles.path} data-testid="path" aria-hidden>
        <path className={styles.halo} d={outlines.moves} />
        <path d={outlines.moves} />
        <path className={styles.jumps} d={outlines.jumps} />
        <path className={styles.ticks} d={outlines.dots} />
      </svg>
      {track.slice(first, first + MOST_KEYS).map(({ frame, value }) => {
        const box = readPlace("point", value);
        return box && <PathKey key={frame} spec={spec} frame={frame} box={box} />;
      })}
    </>
  );
}
