import { useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { CSSProperties, KeyboardEvent, PointerEvent, ReactNode } from "react";
import type { Grid } from "../../../src/design/inputs/table.ts";
import { clamp } from "../../ui/clamp.ts";
import { useElementSize } from "../../ui/use-element-size.ts";
import { CellField } from "./cell-field.tsx";
import {
  cellText,
  fillCells,
  HEADER,
  insertRow,
  rangeOf,
  textAt,
  writeCells,
} from "./grid-edits.ts";
import type { Position } from "./grid-edits.ts";
import { afterKey, only, within } from "./selection.ts";
import type { Selection } from "./selection.ts";
import styles from "./table.module.css";

interface CellGridProps {
  /** It has a column at least. */
  grid: Grid;
  name: string;
  notesId: string;
  isDisabled: boolean;
  selection: Selection;
  onSelect: (selection: Selection) => void;
  onChange: (grid: Grid) => void;
}

const ROW_PX = 26;
const SPARE_ROWS = 6;
const LETTER_PX = 7;
const COLUMN_PX = { padding: 16, least: 52, most: 180, spare: 300 };
/** A column's width goes by this many of its cells. */
const SAMPLE_ROWS = 100;

function widthsOf({ columns, rows }: Grid): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return columns.map((name, column) => {
    const letters = Math.max(name.length, ...sample.map((cells) => cellText(cells[column]).length));
    return clamp(letters * LETTER_PX + COLUMN_PX.padding, COLUMN_PX.least, COLUMN_PX.most);
  });
}

function positionOf(target: EventTarget): Position | null {
  const place = (target as Element).closest<HTMLElement>("[data-cell]")?.dataset.cell;
  const [row, column] = place?.split(" ").map(Number) ?? [];
  return place ? { row: row!, column: column! } : null;
}

/** The cells, with a spreadsheet's keys. Only those in sight, and the active one, are in the page. */
export function CellGrid(props: CellGridProps): ReactNode {
  const { grid, isDisabled, selection, onSelect, onChange } = props;
  const { columns, rows } = grid;
  const { active, far } = selection;
  const id = useId();
  const ref = useRef<HTMLDivElement>(null);
  const size = useElementSize(ref);
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const [editing, setEditing] = useState<{ at: Position; initial: string } | null>(null);
  const range = rangeOf(active, far);

  const numberPx = String(rows.length).length * LETTER_PX + COLUMN_PX.padding;
  const edges = useMemo(() => {
    const widths = widthsOf(grid);
    const stretch = Math.max(1, (size.width - numberPx) / widths.reduce((a, b) => a + b));
    let edge = numberPx;
    return [edge, ...widths.map((width) => (edge += width * stretch))].map(Math.floor);
  }, [grid, size.width, numberPx]);

  const revealed = useRef(`${far.row} ${far.column}`);
  useLayoutEffect(() => {
    if (revealed.current === `${far.row} ${far.column}`) return;
    revealed.current = `${far.row} ${far.column}`;
    const view = ref.current!;
    const [top, left] = [far.row * ROW_PX, edges[far.column]! - numberPx];
    const [bottom, right] = [top + 2 * ROW_PX, edges[far.column + 1]!];
    view.scrollTop = Math.min(top, Math.max(view.scrollTop, bottom - view.clientHeight));
    view.scrollLeft = Math.min(left, Math.max(view.scrollLeft, right - view.clientWidth));
    setScroll({ top: view.scrollTop, left: view.scrollLeft });
  }, [far.row, far.column, edges, numberPx]);

  function edit(initial: string, at = active): void {
    if (isDisabled) return;
    onSelect(only(at));
    setEditing({ at, initial });
  }

  function endEdit(at: Position, text: string | null, step?: [number, number]): void {
    setEditing(null);
    const isChanged = text !== null && text !== textAt(grid, at);
    const next = isChanged ? writeCells(grid, at, [[text]]) : grid;
    if (isChanged) onChange(next);
    if (!step) return;
    ref.current!.focus({ preventScroll: true });
    onSelect(only(within(next, { row: at.row + step[0], column: at.column + step[1] })));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    const moved = afterKey(grid, selection, event, Math.floor(size.height / ROW_PX) - 1);
    // Some layouts need Ctrl and Alt to type a sign.
    const isLetter = /^.$/u.test(key) && !metaKey && (!ctrlKey || altKey);
    if (moved) onSelect(moved);
    else if (isDisabled) return;
    else if (key === "Enter" && (ctrlKey || metaKey)) {
      onChange(insertRow(grid, active.row + 1));
      onSelect(only({ ...active, row: active.row + 1 }));
    } else if (key === "Enter" || key === "F2") edit(textAt(grid, active));
    else if (key === "Delete" || key === "Backspace") onChange(fillCells(grid, range, ""));
    else if (key === "Dead" || key === "Process") return edit("");
    else if (isLetter) edit(key);
    else return;
    event.preventDefault();
  }

  function onPointer(event: PointerEvent): void {
    const at = positionOf(event.target);
    if (!at || event.buttons !== 1 || event.target instanceof HTMLTextAreaElement) return;
    const isDown = event.type === "pointerdown";
    if (isDown && !event.shiftKey) onSelect(only(at));
    else if (isDown || (!editing && document.activeElement === ref.current))
      onSelect({ active, far: at });
  }

  const first = Math.max(0, Math.floor(scroll.top / ROW_PX) - SPARE_ROWS);
  const end = Math.min(rows.length, first + Math.ceil(size.height / ROW_PX) + 2 * SPARE_ROWS);
  const inSight = Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at);
  const shownRows = [...new Set([HEADER, active.row, editing?.at.row ?? HEADER, ...inSight])];
  const shownColumns = [...columns.keys()].filter(
    (column) =>
      column === active.column ||
      (edges[column + 1]! > scroll.left - COLUMN_PX.spare &&
        edges[column]! < scroll.left + size.width + COLUMN_PX.spare),
  );

  function cellOf(row: number, column: number): ReactNode {
    const at = { row, column };
    const isActive = row === active.row && column === active.column;
    const isEdited = editing?.at.row === row && editing.at.column === column;
    const label =
      row === HEADER ? `Name of column ${column + 1}` : `${columns[column]}, row ${row + 1}`;
    return (
      <div
        key={column}
        id={isActive ? `${id}-${row}-${column}` : undefined}
        role={row === HEADER ? "columnheader" : "gridcell"}
        aria-colindex={column + 2}
        aria-selected={
          row >= range.top && row <= range.bottom && column >= range.left && column <= range.right
        }
        data-cell={`${row} ${column}`}
        data-active={isActive || undefined}
        data-number={typeof rows[Math.max(0, row)]?.[column] === "number" || undefined}
        style={{ left: edges[column], width: edges[column + 1]! - edges[column]! }}
      >
        {isEdited ? (
          <CellField
            label={label}
            initial={editing.initial}
            onEnd={(...args) => endEdit(at, ...args)}
          />
        ) : (
          <span dir="auto">{textAt(grid, at).slice(0, 200)}</span>
        )}
      </div>
    );
  }

  return (
    <div
      ref={ref}
      role="grid"
      className={styles.grid}
      style={{ "--row": `${ROW_PX}px` } as CSSProperties}
      // As a title, which leaves the label to the file's field.
      title={`${props.name}, cells`}
      tabIndex={0}
      aria-multiselectable
      aria-readonly={isDisabled}
      aria-rowcount={rows.length + 1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={`${id}-${active.row}-${active.column}`}
      aria-describedby={props.notesId}
      onScroll={({ currentTarget: view }) =>
        setScroll({ top: view.scrollTop, left: view.scrollLeft })
      }
      onKeyDown={onKeyDown}
      onPointerDown={onPointer}
      onPointerOver={onPointer}
      onDoubleClick={({ target }) => {
        const at = editing ? null : positionOf(target);
        if (at) edit(textAt(grid, at), at);
      }}
    >
      <div
        role="rowgroup"
        title=""
        style={{ width: edges.at(-1), height: (rows.length + 1) * ROW_PX }}
      >
        {shownRows
          .sort((a, b) => a - b)
          .map((row) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top: (row + 1) * ROW_PX }}>
              <div
                role={row === HEADER ? "columnheader" : "rowheader"}
                aria-colindex={1}
                className={styles.number}
                style={{ width: numberPx }}
              >
                {row === HEADER ? <span className="unseen">Row</span> : row + 1}
              </div>
              {shownColumns.map((column) => cellOf(row, column))}
            </div>
          ))}
      </div>
    </div>
  );
}
