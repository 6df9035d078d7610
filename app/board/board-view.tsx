import { ChevronLeft, ChevronRight, FolderDown } from "lucide-react";
import { lazy, useEffect, useMemo, useRef, useState } from "react";
import type { CSSProperties, ReactNode } from "react";
import { shallow } from "zustand/shallow";
import { resolveValues } from "../../src/design/inputs/values.ts";
import { formatCount, isPictureSide } from "../../src/design/limits.ts";
import type { Size } from "../../src/design/limits.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { Board } from "../../src/host/board/board.ts";
import { useRowStore } from "../batch/row-store.ts";
import { useTable } from "../batch/table-store.ts";
import { usePicks } from "../export/picks.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useElementSize } from "../ui/use-element-size.ts";
import { useOverlay } from "../ui/use-overlay.ts";
import { BoardTile } from "./board-tile.tsx";
import styles from "./board.module.css";
import { CAPTION_PX, fitPictures, GAP_PX, LEAST_WIDTH_PX } from "./layout.ts";
import { useEntries } from "./use-entries.ts";
import type { Entry, Subject } from "./use-entries.ts";

const ExportDialog = lazy(() => import("../export/export-dialog.tsx"));

interface BoardProps {
  /** Of the picture on the stage. */
  size: Size;
  onClose: () => void;
}

const METRICS = {
  "--gap": `${GAP_PX}px`,
  "--caption": `${CAPTION_PX}px`,
  "--least-width": `${LEAST_WIDTH_PX}px`,
} as CSSProperties;

/** The size that a look is taken to have until it is drawn, so that the board does not jump. */
function guessSize(manifest: Manifest, { look }: Entry, fallback: Size): Size {
  const { width, height } = resolveValues(manifest, look.inputs);
  return isPictureSide(width) && isPictureSide(height) ? { width, height } : fallback;
}

/** Each picture has a sandbox, and a browser keeps only 16 WebGL contexts, of which the studio needs three. */
function usePageSize(subject: Subject): number {
  const player = usePlayer();
  const [mayUseWebGl, setMayUseWebGl] = useState(true);
  useEffect(() => {
    void player.currentComposition().then((composition) => {
      if (composition) setMayUseWebGl(/["'`]webgl2?["'`]/.test(composition.bundle.code));
    });
  }, [player]);
  if (subject === "rows") return 12;
  return mayUseWebGl ? 13 : 25;
}

function Pictures(props: BoardProps & { manifest: Manifest; entries: Entry[] }): ReactNode {
  const { manifest, entries, onClose } = props;
  const player = usePlayer();
  const listRef = useRef<HTMLUListElement>(null);
  const room = useElementSize(listRef);
  const [board, setBoard] = useState<Board | null>(null);
  const [drawn, setDrawn] = useState<Record<number, Size>>({});

  useEffect(() => {
    const list = listRef.current!;
    function onBusy(isBusy: boolean): void {
      if (list.ariaBusy !== String(isBusy)) list.ariaBusy = String(isBusy);
    }
    onBusy(true);
    const opened = new Board({ player, onBusy });
    setBoard(opened);
    return () => opened.dispose();
  }, [player]);

  const sizes = useMemo(
    () => entries.map((entry, slot) => drawn[slot] ?? guessSize(manifest, entry, props.size)),
    [entries, drawn, manifest, props.size],
  );
  const scales = useMemo(() => fitPictures(sizes, room), [sizes, room]);

  // Tiles go by their slots, so that another page takes over the sandboxes that are open.
  return (
    <div className={styles.room}>
      <ul ref={listRef} className={styles.pictures} style={METRICS}>
        {board &&
          entries.map((entry, slot) => (
            <BoardTile
              key={slot}
              board={board}
              entry={entry}
              size={sizes[slot]!}
              scale={scales[slot]!}
              onSize={(size) =>
                shallow(drawn[slot], size) || setDrawn((all) => ({ ...all, [slot]: size }))
              }
              onTake={() => {
                entry.take();
                onClose();
              }}
            />
          ))}
      </ul>
    </div>
  );
}

function Pager(props: {
  page: number;
  pageSize: number;
  count: number;
  onChange: (page: number) => void;
}): ReactNode {
  const { page, pageSize, count, onChange } = props;
  const pages = Math.ceil(count / pageSize);
  if (pages < 2) return null;
  const [first, last] = [page * pageSize + 1, Math.min(count, (page + 1) * pageSize)];
  const turn = (by: number): void => onChange((page + by + pages) % pages);
  return (
    <div className={styles.pager}>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        tipSide="below"
        onClick={() => turn(-1)}
      />
      <output>
        {formatCount(first)}–{formatCount(last)} of {formatCount(count)}
      </output>
      <IconButton icon={ChevronRight} label="Next page" tipSide="below" onClick={() => turn(1)} />
    </div>
  );
}

function ExportAll({ subject, count }: { subject: Subject; count: number }): ReactNode {
  const player = usePlayer();
  const areRowsGood = useTable((state) => state.rows !== null);
  const isExporting = usePlayerState((state) => state.export.phase === "running");
  const { isOpen, open, close } = useOverlay();
  const isEveryRow = subject === "rows";

  function openForm(): void {
    player.dismissExport();
    usePicks.setState({ isEveryRow, isEveryPreset: !isEveryRow });
    open();
  }

  return (
    <>
      <Button
        icon={FolderDown}
        className={styles.export}
        disabled={(isExporting && !isOpen) || (isEveryRow ? !areRowsGood : count < 2)}
        onClick={openForm}
      >
        Export all
      </Button>
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <ExportDialog onClose={close} />
      </LazyOverlay>
    </>
  );
}

/** Every preset side by side, or the rows of the open table. It lies over the stage. */
export default function BoardView(props: BoardProps): ReactNode {
  // There is no picture, and so no board, without a manifest.
  const manifest = usePlayerState((state) => state.manifest!);
  const table = useTable((state) => state.table);
  const rowCount = useRowStore((state) => state.rows.length);
  const shownRow = useRowStore((state) => state.shownRow);
  // A choice holds for as long as its table is open.
  const [choice, setChoice] = useState<{ table: unknown; subject: Subject; page?: number }>();
  const chosen = choice?.table === table ? choice : undefined;
  const subject = rowCount > 0 ? (chosen?.subject ?? "rows") : "presets";
  const pageSize = usePageSize(subject);
  const counts = { presets: manifest.presets.length + 1, rows: rowCount };
  const pageOf = (number: number): number => Math.floor((number - 1) / pageSize);
  const page = Math.min(
    chosen?.page ?? pageOf(subject === "rows" ? shownRow : 1),
    pageOf(counts[subject]),
  );
  const entries = useEntries(manifest, subject, page, pageSize);

  const tab = (tabSubject: Subject, label: string): ReactNode => (
    <Button
      variant="quiet"
      aria-pressed={subject === tabSubject}
      onClick={() => setChoice({ table, subject: tabSubject })}
    >
      {label}
    </Button>
  );

  return (
    <section className={styles.board} aria-label="Side by side">
      <div className={styles.bar}>
        {rowCount > 0 && tab("presets", "Presets")}
        {rowCount > 0 && tab("rows", "Rows")}
        {rowCount === 0 && (
          <p>
            {manifest.presets.length > 0
              ? "Every preset follows your edits. Click one to work on it."
              : "This design has no presets. Drop a table here to see its rows side by side."}
          </p>
        )}
        <Pager
          page={page}
          pageSize={pageSize}
          count={counts[subject]}
          onChange={(turned) => setChoice({ table, subject, page: turned })}
        />
        <ExportAll subject={subject} count={counts[subject]} />
      </div>
      <Pictures {...props} manifest={manifest} entries={entries} />
    </section>
  );
}
