import { ChevronLeft, ChevronRight } from "lucide-react";
import { lazy, useEffect, useId, useLayoutEffect, useState } from "react";
import type { ReactNode } from "react";
import { overlay } from "../../src/design/look/look.ts";
import { formatCount } from "../../src/design/limits.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import type { Variant } from "../../src/host/player/studio-export.ts";
import { usePicks } from "../export/picks.ts";
import { Row } from "../inputs/row.tsx";
import { useSheets } from "../inputs/table/use-sheets.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { clamp } from "../ui/clamp.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { Select } from "../ui/select.tsx";
import { TextField } from "../ui/text-field.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import { ownLook, showRow } from "./row-preview.ts";
import type { StudioRow } from "./row-changes.ts";
import { NO_ROWS, useRowStore } from "./row-store.ts";
import { useTable } from "./table-store.ts";
import type { DroppedFile } from "./table-store.ts";
import styles from "./table.module.css";
import { useFaults, useRows } from "./use-rows.ts";

const ExportDialog = lazy(() => import("../export/export-dialog.tsx"));

const MOST_FAULTS_SHOWN = 50;

function Messages({ faults, notices = [] }: { faults: string[]; notices?: string[] }): ReactNode {
  const more = faults.length - MOST_FAULTS_SHOWN;
  const shown = [
    ...faults.slice(0, MOST_FAULTS_SHOWN),
    ...(more > 0 ? [`And ${formatCount(more)} more.`] : []),
  ];
  if (shown.length + notices.length === 0) return null;
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, so keys must reach it
    <div className={styles.messages} role="alert" tabIndex={0}>
      {[...shown, ...notices].map((text, index) => (
        <p key={index} className={index < shown.length ? styles.fault : undefined}>
          {text}
        </p>
      ))}
    </div>
  );
}

function RowStepper({ rows }: { rows: StudioRow[] }): ReactNode {
  const player = usePlayer();
  const id = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const number = useRowStore(({ shownRow }) => Math.min(shownRow, rows.length));
  const row = rows[number - 1]!;

  function type(text: string): void {
    setTyped(text);
    useRowStore.setState({ shownRow: clamp(Math.round(Number(text)) || 1, 1, rows.length) });
  }

  function step(by: number): void {
    setTyped(null);
    useRowStore.setState({ shownRow: ((number - 1 + by + rows.length) % rows.length) + 1 });
  }

  useLayoutEffect(() => useRowStore.setState({ rows }), [rows]);
  useLayoutEffect(() => () => useRowStore.setState(NO_ROWS), []);
  // A layout effect ends before the session does, so the designer's own choices are what is stored.
  useLayoutEffect(() => showRow(player, row.changes), [player, row]);
  return (
    <Row id={id} label="Row">
      <div className={styles.stepper}>
        <TextField
          id={id}
          inputMode="numeric"
          value={typed ?? number}
          onChange={({ target }) => type(target.value)}
          onBlur={() => step(0)}
          onKeyDown={({ key }) => /^Arrow(Up|Down)$/.test(key) && step(key === "ArrowUp" ? 1 : -1)}
        />
        <span>of {formatCount(rows.length)}</span>
        <IconButton icon={ChevronLeft} label="Previous row" onClick={() => step(-1)} />
        <IconButton icon={ChevronRight} label="Next row" onClick={() => step(1)} />
      </div>
    </Row>
  );
}

function RowExport({ rows, notices }: { rows: StudioRow[]; notices: string[] }): ReactNode {
  const player = usePlayer();
  const faults = useFaults(
    rows,
    usePlayerState((state) => state.status === "stopped"),
  );
  const isGood = faults?.length === 0;
  const { isOpen, open, close } = useOverlay();

  useEffect(() => {
    const toVariants = (): Variant[] => {
      const own = ownLook(player);
      return rows.map((row) => ({ name: row.path, look: overlay(own, row.changes) }));
    };
    useTable.setState({ rows: isGood ? { count: rows.length, toVariants } : null });
  }, [player, rows, isGood]);

  function openForm(): void {
    player.dismissExport();
    usePicks.setState({ isEveryRow: true, isEveryPreset: false });
    open();
  }

  return (
    <>
      <Messages faults={faults ?? []} notices={notices} />
      <Button className={styles.export} disabled={!isGood} onClick={openForm}>
        {faults === null ? "Checking the rows…" : "Export every row"}
      </Button>
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <ExportDialog onClose={close} />
      </LazyOverlay>
    </>
  );
}

interface TablePanelProps {
  dropped: DroppedFile;
  manifest: Manifest;
}

function SheetRows({
  dropped,
  manifest,
  sheet,
}: TablePanelProps & { sheet: string | undefined }): ReactNode {
  const id = useId();
  const [column, setColumn] = useState("");
  const read = useRows(dropped, manifest, column, sheet);
  if (!read) return null;
  if ("problem" in read)
    return <Messages faults={[`${read.problem.headline} ${read.problem.detail ?? ""}`]} />;
  return (
    <>
      <RowStepper rows={read.rows} />
      <Row id={id} label="File names">
        <Select id={id} value={column} onChange={({ target }) => setColumn(target.value)}>
          <option value="">Row number</option>
          {read.columns.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </Row>
      <RowExport {...read} />
    </>
  );
}

export default function TablePanel({ dropped, manifest }: TablePanelProps): ReactNode {
  const id = useId();
  const sheets = useSheets(dropped.file);
  const [chosen, setChosen] = useState<{ file: File; sheet: string }>();
  const sheet = chosen?.file === dropped.file ? chosen.sheet : undefined;
  return (
    <>
      {sheets.length > 1 && (
        <Row id={id} label="Sheet">
          <Select
            id={id}
            value={sheet ?? sheets[0]}
            onChange={({ target }) => setChosen({ file: dropped.file, sheet: target.value })}
          >
            {sheets.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </Select>
        </Row>
      )}
      <SheetRows {...{ dropped, manifest, sheet }} />
    </>
  );
}
