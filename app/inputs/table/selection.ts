import type { Grid } from "../../../src/design/inputs/table.ts";
import { clamp } from "../../ui/clamp.ts";
import { HEADER } from "./grid-edits.ts";
import type { Position } from "./grid-edits.ts";

/** `active` takes what is typed; the range reaches from it to `far`. */
export interface Selection {
  active: Position;
  far: Position;
}

export function only(active: Position): Selection {
  return { active, far: active };
}

export function within({ columns, rows }: Grid, { row, column }: Position): Position {
  return { row: clamp(row, HEADER, rows.length - 1), column: clamp(column, 0, columns.length - 1) };
}

type Key = Pick<KeyboardEvent, "key" | "shiftKey" | "ctrlKey" | "metaKey">;

/** What a key makes of the selection, as in a spreadsheet; null if it is not for moving. */
export function afterKey(
  grid: Grid,
  now: Selection,
  event: Key,
  pageRows: number,
): Selection | null {
  const isFar = event.ctrlKey || event.metaKey;
  if (isFar && event.key.toLowerCase() === "a") {
    const far = within(grid, { row: Infinity, column: Infinity });
    return { active: { row: HEADER, column: 0 }, far };
  }
  const step = isFar ? Infinity : 1;
  const moves: Record<string, [down: number, right: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [isFar ? -Infinity : 0, -Infinity],
    End: [isFar ? Infinity : 0, Infinity],
  };
  const move = moves[event.key];
  if (!move) return null;
  const from = event.shiftKey ? now.far : now.active;
  const to = within(grid, { row: from.row + move[0], column: from.column + move[1] });
  return event.shiftKey ? { active: now.active, far: to } : only(to);
}
