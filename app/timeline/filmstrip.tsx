import { useEffect, useMemo, useState } from "react";
import type { CSSProperties, ReactNode, RefObject } from "react";
import { useStore } from "zustand";
import { Filmstrip } from "../../src/host/thumbnails/filmstrip.ts";
import type { Thumbnail } from "../../src/host/thumbnails/filmstrip.ts";
import { usePictureSize, usePlayer, usePlayerState } from "../session/player-context.ts";
import { BlobImage } from "../ui/blob-image.tsx";
import { clamp } from "../ui/clamp.ts";
import { fractionAlong } from "../ui/drag.ts";
import { formatClock } from "../ui/format.ts";
import { OutsideRange } from "./bands.tsx";
import { cellsFor } from "./film-cells.ts";
import styles from "./filmstrip.module.css";
import { frameAt, fractionOf } from "./view.ts";
import type { View } from "./view.ts";

interface FilmProps {
  view: View;
  widthPx: number;
  rulerFrames: number;
  /** The pointer gets a picture while it is over this element. */
  areaRef: RefObject<HTMLElement | null>;
}

const STRIP_PX = 32;
const CELL_PX = { least: 40, most: 96 };
const PEEK_PX = 160;

type Thumbnails = ReadonlyMap<number, Thumbnail>;

interface PictureProps {
  frame: number;
  all: Thumbnails;
  /** Until the frame is drawn, the nearest within this many stands in. */
  reach: number;
  /** One that is further off than this, or shows an earlier look, is faint. */
  slack: number;
}

function Picture({ frame, all, reach, slack }: PictureProps): ReactNode {
  let shown = all.get(frame);
  const distance = (other?: Thumbnail): number => (other ? Math.abs(other.frame - frame) : reach);
  for (const other of shown ? [] : all.values()) {
    if (distance(other) < distance(shown)) shown = other;
  }
  const isWithin = (frames: number): boolean =>
    shown?.isStale === false && distance(shown) <= frames;
  return (
    <div
      className={styles.picture}
      data-frame={frame}
      data-ready={isWithin(0)}
      data-faint={!isWithin(slack)}
    >
      {shown?.picture && <BlobImage file={shown.picture} />}
    </div>
  );
}

/** Where the pointer rests along the element, from 0 to 1. Null while it drags, or is elsewhere. */
function useHover(areaRef: FilmProps["areaRef"]): number | null {
  const [fraction, setFraction] = useState<number | null>(null);
  useEffect(() => {
    const area = areaRef.current!;
    const listening = new AbortController();
    const update = ({ type, pointerType, buttons, clientX }: PointerEvent): void => {
      const isHover = type === "pointermove" && pointerType !== "touch" && buttons === 0;
      setFraction(isHover ? clamp(fractionAlong(area, clientX), 0, 1) : null);
    };
    for (const type of ["pointermove", "pointerdown", "pointerleave"] as const) {
      area.addEventListener(type, update, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [areaRef]);
  return fraction;
}

function Peek({
  film,
  aspect,
  ...props
}: FilmProps & { film: Filmstrip; aspect: number }): ReactNode {
  const { view, widthPx, areaRef } = props;
  const all = useStore(film.store);
  const frameRate = usePlayerState((state) => state.manifest?.frameRate ?? 1);
  const fraction = useHover(areaRef);
  const frame = fraction === null ? null : frameAt(view, fraction);
  useEffect(() => film.peek(frame), [film, frame]);
  if (fraction === null || frame === null) return null;

  const style = {
    "--x": `${Math.round(fraction * widthPx)}px`,
    "--width": `${Math.round(PEEK_PX * clamp(aspect, 0.5, 1))}px`,
    "--height": `${Math.round(PEEK_PX / clamp(aspect, 1, 4))}px`,
  };
  return (
    <div className={styles.hover} style={style as CSSProperties} aria-hidden>
      <div className={styles.peek} data-testid="hover-picture">
        <Picture frame={frame} all={all} reach={view.span / 8} slack={0} />
        <p>
          <strong>{frame}</strong> {formatClock(frame / frameRate, 2)}
        </p>
      </div>
    </div>
  );
}

function Strip({
  film,
  aspect,
  ...props
}: FilmProps & { film: Filmstrip; aspect: number }): ReactNode {
  const { view, widthPx, rulerFrames } = props;
  const { start, span } = view;
  const all = useStore(film.store);
  const cellPx = clamp(STRIP_PX * aspect, CELL_PX.least, CELL_PX.most);
  const cells = useMemo(
    () => cellsFor({ start, span }, widthPx, cellPx, rulerFrames),
    [start, span, widthPx, cellPx, rulerFrames],
  );
  useEffect(() => film.want(cells.map(({ frame }) => frame)), [film, cells]);

  const toPx = (position: number): number => Math.round(fractionOf(view, position) * widthPx);
  return (
    <div className={styles.strip} data-testid="filmstrip" aria-hidden>
      {cells.map((cell) => (
        <div
          key={cell.frame}
          className={styles.cell}
          style={{ left: toPx(cell.start), width: toPx(cell.end) - toPx(cell.start) }}
        >
          <Picture
            frame={cell.frame}
            all={all}
            reach={2 * (cell.end - cell.start)}
            slack={(cell.end - cell.start) / 2}
          />
        </div>
      ))}
      <OutsideRange view={view} />
    </div>
  );
}

/** Thumbnails along the ruler, and a larger picture of the frame under the pointer. */
export function Film(props: FilmProps): ReactNode {
  const player = usePlayer();
  const size = usePictureSize();
  const [film] = useState(() => new Filmstrip(player));
  useEffect(() => film.open(), [film]);
  if (!size) return null;
  const shared = { ...props, film, aspect: size.width / size.height };
  return (
    <>
      <Strip {...shared} />
      <Peek {...shared} />
    </>
  );
}
