import { orderShownBy } from "../../../src/design/inputs/date-text.ts";
import { rulesOf } from "../../../src/design/inputs/input-types.ts";
import { mapItem, newItem } from "../../../src/design/inputs/list.ts";
import { valueFromText } from "../../../src/design/inputs/read-value.ts";
import { valueError } from "../../../src/design/inputs/values.ts";
import type { InputSpec, InputValue } from "../../../src/design/manifest/manifest.ts";
import { readCell, takesFile } from "../../../src/design/table/cells.ts";
import { nameKey } from "../../../src/design/table/table.ts";
import { markOf } from "../../../src/design/table/typed-cells.ts";
import { LOCAL_MARK } from "../clipboard-cells.ts";

export interface Pasted {
  items: InputValue[];
  /** The names or numbers of the columns that no field took. */
  leftOut: string[];
}

/** A cell that is no value stays as it is, so that its field can say why. */
function readColumn(field: InputSpec, cells: string[]): InputValue[] {
  const known = markOf(cells) ?? LOCAL_MARK;
  const hint = { known, prefersPoint: true, dateOrder: orderShownBy(cells) };
  return cells.map((cell) => {
    if (cell === "") return rulesOf(field).holds === "text" && !field.options ? "" : field.default;
    const reading = readCell(field, cell, hint);
    if (!("error" in reading)) return valueFromText(field, reading.texts[0]!);
    // A number that is out of range is refused as one.
    const value = valueFromText(field, cell);
    return valueError(field, value) ? value : cell;
  });
}

/**
 * Lays rows of cells over the items, from one item and field on, and adds items as needed. A first
 * row that names the fields says which column is which. Files cannot be pasted as cells.
 */
export function pasteItems(
  list: InputSpec,
  items: InputValue[],
  start: { item: number; field: number },
  copied: string[][],
): Pasted {
  const of = list.of!;
  const filled = copied.filter((cells) => cells.some(Boolean));
  // A row of cells can only be meant as so many items.
  const isAcross = !Array.isArray(of) && filled.length === 1;
  const [first = [], ...rest] = isAcross ? filled[0]!.map((cell) => [cell]) : filled;
  const fields = [of].flat().filter((field) => !takesFile(field));
  const named = first.map((cell) =>
    fields.find((field) => {
      const { name, label } = field === of ? list : field;
      return [name, label].map(nameKey).includes(nameKey(cell));
    }),
  );
  const known = named.filter(Boolean).length;
  const hasHeader =
    rest.length > 0 && known > 0 && known * 2 >= Math.min(first.length, fields.length);
  const rows = hasHeader ? rest : [first, ...rest];
  const onward = [of].flat().slice(start.field);
  const targets = hasHeader ? named : fields.filter((field) => onward.includes(field));

  const columns = new Map<InputSpec, InputValue[]>();
  const leftOut: string[] = [];
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  for (let index = 0; index < width; index++) {
    const [field, cells] = [targets[index], rows.map((row) => row[index] ?? "")];
    if (field) columns.set(field, readColumn(field, cells));
    else if (cells.some(Boolean)) leftOut.push((hasHeader && first[index]) || String(index + 1));
  }
  const pasted = rows.map((_, row) =>
    mapItem(of, items[start.item + row] ?? newItem(of), (field, held) =>
      columns.has(field) ? columns.get(field)![row]! : held,
    ),
  );
  const after = items.slice(start.item + pasted.length);
  return { items: [...items.slice(0, start.item), ...pasted, ...after], leftOut };
}
