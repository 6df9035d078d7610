import { useEffect, useRef } from "react";
import type { CSSProperties, ReactNode } from "react";
import type { Rect } from "../../src/design/drawing/matrix.ts";
import type { Size } from "../../src/design/limits.ts";
import { choosesSize, layOutPage } from "../../src/design/print/page-layout.ts";
import { formatLength, formatPaper } from "../../src/design/print/paper.ts";
import { usePicks } from "../export/picks.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { fitToPaper, pageOf, usualUnit } from "./print-picks.ts";
import styles from "./print.module.css";

/** The design's own paper sets its size, as on the command line: at first, and when the code names another. */
function useOwnPaper(paper: string | undefined, bleed: string | undefined): void {
  const player = usePlayer();
  const fitted = useRef(`${paper} ${bleed}`);
  useEffect(() => {
    const hasChanged = fitted.current !== `${paper} ${bleed}`;
    fitted.current = `${paper} ${bleed}`;
    if (hasChanged || !choosesSize(player.store.getState().look.inputs))
      fitToPaper(player, usePicks.getState().print);
  }, [player, paper, bleed]);
}

/** Where the paper is trimmed, and how far the bleed goes, over a picture of this size. */
export default function PaperGuides({ size }: { size: Size }): ReactNode {
  const settings = usePlayerState((state) => state.manifest?.print);
  const picks = usePicks((state) => state.print);
  const unit = usePicks((state) => state.unit) ?? usualUnit(settings);
  useOwnPaper(settings?.paper, settings?.bleed);
  const page = pageOf(picks, settings);
  if ("error" in page || !page.paper) return null;

  const { picture, bleed, trim } = layOutPage({ ...page, scale: 1, marks: false }, size);
  const place = ({ x, y, width, height }: Rect): CSSProperties => ({
    left: `${(100 * (x - picture.x)) / picture.width}%`,
    top: `${(100 * (y - picture.y)) / picture.height}%`,
    width: `${(100 * width) / picture.width}%`,
    height: `${(100 * height) / picture.height}%`,
  });
  return (
    <>
      <div className={styles.guides} aria-hidden>
        <div className={styles.bleed} style={place(bleed)} data-testid="bleed" />
        <div className={styles.trim} style={place(trim)} data-testid="trim" />
      </div>
      <p className={styles.caption}>
        Trim {formatPaper(trim, unit)}
        {page.bleed > 0 && ` · Bleed ${formatLength(page.bleed, unit)}`}
      </p>
    </>
  );
}
