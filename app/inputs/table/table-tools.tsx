import { createLucideIcon } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Grid } from "../../../src/design/inputs/table.ts";
import { IconButton } from "../../ui/button.tsx";
import { HEADER, insertRow, rangeOf, removeColumns, removeRows, writeCells } from "./grid-edits.ts";
import type { Position } from "./grid-edits.ts";
import type { Selection } from "./selection.ts";

function icon(name: string, d: string): LucideIcon {
  return createLucideIcon(name, [["path", { d, key: name }]]);
}

const ROW = "M5 3h14a2 2 0 0 1 2 2v3a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2zM8 18h8";
const COLUMN = "M5 3h3a2 2 0 0 1 2 2v14a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2zM14 12h8";
const RowPlus = icon("row-plus", `${ROW}M12 14v8`);
const RowMinus = icon("row-minus", ROW);
const ColumnPlus = icon("column-plus", `${COLUMN}M18 8v8`);
const ColumnMinus = icon("column-minus", COLUMN);

interface TableToolsProps {
  grid: Grid;
  name: string;
  selection: Selection;
  isDisabled: boolean;
  /** With the cell to go to. */
  onChange: (grid: Grid, at: Position) => void;
}

/** Adds a row or a column at the end, and removes those of the selection. */
export function TableTools({
  grid,
  name,
  selection,
  isDisabled,
  onChange,
}: TableToolsProps): ReactNode {
  const range = rangeOf(selection.active, selection.far);
  const corner = { row: range.top, column: range.left };
  const span = (noun: string, first: number, last: number): string =>
    first === last ? `${noun} ${first + 1}` : `${noun}s ${first + 1} to ${last + 1}`;
  const newName = { row: HEADER, column: grid.columns.length };
  const newRow = { row: grid.rows.length, column: 0 };
  return (
    <>
      <IconButton
        icon={RowPlus}
        label={`Add a row to ${name}`}
        tipAlign="start"
        disabled={isDisabled}
        onClick={() => onChange(insertRow(grid, newRow.row), newRow)}
      />
      <IconButton
        icon={RowMinus}
        label={`Remove ${span("row", Math.max(0, range.top), Math.max(0, range.bottom))} of ${name}`}
        tipAlign="start"
        disabled={isDisabled || range.bottom === HEADER}
        onClick={() => onChange(removeRows(grid, range), corner)}
      />
      <IconButton
        icon={ColumnPlus}
        label={`Add a column to ${name}`}
        disabled={isDisabled}
        onClick={() => onChange(writeCells(grid, newName, [[""]]), newName)}
      />
      <IconButton
        icon={ColumnMinus}
        label={`Remove ${span("column", range.left, range.right)} of ${name}`}
        disabled={isDisabled}
        onClick={() => onChange(removeColumns(grid, range), corner)}
      />
    </>
  );
}
