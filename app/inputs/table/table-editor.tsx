import { Maximize2, Minimize2, Plus } from "lucide-react";
import { useRef, useState } from "react";
import type { ReactNode } from "react";
import { formatGrid, gridSizeError } from "../../../src/design/inputs/table.ts";
import type { Grid } from "../../../src/design/inputs/table.ts";
import { formatCount } from "../../../src/design/limits.ts";
import { readTableInput } from "../../../src/design/table/table-input.ts";
import { messageOf, say } from "../../session/messages.tsx";
import { Button, IconButton } from "../../ui/button.tsx";
import { Select } from "../../ui/select.tsx";
import { splitCells } from "../clipboard-cells.ts";
import type { ControlProps } from "../control-props.ts";
import { FileButton } from "../file-button.tsx";
import { useClipboard } from "../use-clipboard.ts";
import { useFileDrop } from "../use-file-drop.ts";
import { CellGrid } from "./cell-grid.tsx";
import { copyCells, fillCells, hasHeader, HEADER, rangeOf, writeCells } from "./grid-edits.ts";
import { only, within } from "./selection.ts";
import { TableTools } from "./table-tools.tsx";
import styles from "./table.module.css";
import { useGrid } from "./use-grid.ts";
import { useSheets } from "./use-sheets.ts";

const FIRST_CELL = only({ row: 0, column: 0 });
const STARTER: Grid = { columns: ["Column 1", "Column 2"], rows: [["", ""]] };

function describeSize({ rows: { length } }: Grid): string {
  return `${formatCount(length)} ${length === 1 ? "row" : "rows"}`;
}

export default function TableEditor({ spec, value, onChange, field }: ControlProps): ReactNode {
  const read = useGrid(value);
  const grid = read?.columns.length ? read : null;
  const rootRef = useRef<HTMLDivElement>(null);
  const [chosen, setSelection] = useState(FIRST_CELL);
  const [opened, setOpened] = useState<{ file: File; sheet: string | undefined }>();
  const sheets = useSheets(opened?.file);
  const [isLarge, setLarge] = useState(false);
  const selection = grid
    ? { active: within(grid, chosen.active), far: within(grid, chosen.far) }
    : chosen;

  function change(next: Grid): void {
    const tooLarge = gridSizeError(next.rows.length, next.columns.length);
    if (tooLarge) say({ tone: "problem", headline: tooLarge, detail: "Nothing was changed." });
    else onChange(formatGrid(next));
  }

  /** A file that cannot be read leaves the table as it is. */
  async function open(file: File, sheet?: string): Promise<void> {
    setOpened({ file, sheet });
    const notices: string[] = [];
    try {
      onChange(await readTableInput(file, (notice) => notices.push(notice), sheet));
      setSelection(FIRST_CELL);
      say(
        notices[0]
          ? { tone: "warning", headline: notices[0], detail: notices.slice(1).join(" ") }
          : null,
      );
    } catch (error) {
      say(messageOf(error));
    }
  }

  function paste(clipboard: DataTransfer, isInGrid: boolean): boolean {
    const [text, file] = [clipboard.getData("text/plain"), clipboard.files[0]];
    if (!text) return file !== undefined && (void open(file), true);
    const block = splitCells(text);
    const range = rangeOf(selection.active, selection.far);
    const isOneCell = block.length === 1 && block[0]!.length === 1;
    const isWhole =
      !grid ||
      (block.length > 1 &&
        (!isInGrid ||
          (range.left === 0 && range.top <= 0 && hasHeader(grid, block)) ||
          (range.left === 0 && range.top === HEADER && block[0]!.length >= grid.columns.length)));
    if (isWhole)
      void open(
        new File([text], text.includes("\t") || grid ? "Pasted cells.tsv" : "Pasted cells"),
      );
    else if (isOneCell && range.top !== HEADER) change(fillCells(grid, range, block[0]![0]!));
    else change(writeCells(grid, { row: range.top, column: range.left }, block));
    return true;
  }

  useClipboard(rootRef, (type, clipboard, focused) => {
    if (focused.matches("textarea")) return false;
    const isInGrid = focused.closest('[role="grid"]') !== null;
    if (type === "paste") return !field.disabled && paste(clipboard, isInGrid);
    if (!grid || !isInGrid) return false;
    const range = rangeOf(selection.active, selection.far);
    clipboard.setData("text/plain", copyCells(grid, range));
    if (type === "cut" && !field.disabled) change(fillCells(grid, range, ""));
    return true;
  });
  const drop = useFileDrop(field.disabled, (file) => void open(file));

  return (
    <div ref={rootRef} className={styles.place} {...drop}>
      {/* oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- for keys from within */}
      <div
        className={styles.editor}
        data-large={isLarge && grid !== null}
        data-invalid={field["aria-invalid"]}
        onKeyDown={({ key }) => key === "Escape" && setLarge(false)}
      >
        {grid ? (
          <CellGrid
            name={spec.label}
            notesId={field["aria-describedby"]}
            isDisabled={field.disabled}
            onSelect={setSelection}
            onChange={change}
            {...{ grid, selection }}
          />
        ) : (
          <p className={styles.empty} tabIndex={-1}>
            {read === undefined
              ? "Reading the table…"
              : "Drop a CSV or a workbook here, or paste cells"}
          </p>
        )}
        <div className={styles.tools}>
          {grid ? (
            <TableTools
              name={spec.label}
              isDisabled={field.disabled}
              onChange={(next, at) => {
                change(next);
                setSelection(only(at));
                rootRef.current!.querySelector<HTMLElement>('[role="grid"]')!.focus();
              }}
              {...{ grid, selection }}
            />
          ) : (
            <Button
              icon={Plus}
              variant="quiet"
              disabled={field.disabled || read === undefined}
              onClick={() => change(STARTER)}
            >
              New table<span className="unseen"> for {spec.label}</span>
            </Button>
          )}
          <span className={styles.size}>{grid && describeSize(grid)}</span>
          <FileButton
            field={field}
            accept=".csv,.tsv,.txt,.json,.xlsx,.xlsm"
            title="Open a CSV, TSV, JSON or .xlsx file"
            onFile={(file) => void open(file)}
          />
          {grid && (
            <IconButton
              icon={isLarge ? Minimize2 : Maximize2}
              label={`${isLarge ? "Shrink" : "Enlarge"} ${spec.label}`}
              tipAlign="end"
              onClick={() => setLarge(!isLarge)}
            />
          )}
        </div>
      </div>
      {opened && sheets.length > 1 && (
        <div className={styles.sheet}>
          <span aria-hidden>Sheet</span>
          <Select
            aria-label={`Sheet of ${opened.file.name}`}
            value={opened.sheet ?? sheets[0]}
            disabled={field.disabled}
            onChange={({ target }) => void open(opened.file, target.value)}
          >
            {sheets.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </Select>
        </div>
      )}
    </div>
  );
}
