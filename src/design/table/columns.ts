import type { InputSpec, Manifest } from "../manifest/manifest.ts";
import { quote, suggest } from "../problems/wording.ts";
import { nameKey, tableError } from "./table.ts";
import type { Table } from "./table.ts";

/** What a column sets; null for nothing. */
export type Role = InputSpec | "preset" | "seed" | "sound" | null;

const OWN_COLUMNS = ["preset", "seed", "sound"] as const;

/** The names by which a table's header is recognised. */
export function columnNames({ inputs }: Manifest): string[] {
  const names = inputs.flatMap(({ name, label }) =>
    nameKey(name) === nameKey(label) ? [name] : [name, label],
  );
  return [...new Set([...names, ...OWN_COLUMNS])];
}

/** An input's name goes before any label. */
function roleOf(column: string, inputs: InputSpec[]): Role {
  const key = nameKey(column);
  if (key === "") return null;
  const matches = [
    inputs.filter(({ name }) => name === column),
    inputs.filter(({ name }) => nameKey(name) === key),
    inputs.filter(({ label }) => nameKey(label) === key),
  ].find((found) => found.length > 0);
  if (!matches) return OWN_COLUMNS.find((name) => name === key) ?? null;
  if (matches.length === 1) return matches[0]!;
  throw tableError(
    `Column ${quote(column)} fits more than one input.`,
    `Rename it to one of: ${matches.map(({ name }) => name).join(", ")}.`,
  );
}

function assertNoRivals({ columns, rows }: Table, roles: Role[]): void {
  roles.forEach((role, index) => {
    const first = roles.indexOf(role);
    if (role === null || first === index) return;
    const clash = rows.find(({ cells }) => cells[first] && cells[index]);
    if (!clash) return;
    throw tableError(
      `Row ${clash.number}: columns ${first + 1} (${quote(columns[first])}) and ${index + 1} (${quote(columns[index])}) both set ${typeof role === "string" ? role : role.name}.`,
      "Remove or rename one of them.",
    );
  });
}

/** Gives each column its role. Those in `used` are of use even without one, and get no warning. */
export function matchColumns(
  table: Table,
  manifest: Manifest,
  used: number[],
): { roles: Role[]; notices: string[] } {
  const roles = table.columns.map((column) => roleOf(column, manifest.inputs));
  assertNoRivals(table, roles);
  const notices = table.columns.flatMap((column, index) => {
    if (roles[index] !== null || used.includes(index)) return [];
    if (column !== "")
      return `Column ${quote(column)} matches no input, and is left out. ${suggest(column, columnNames(manifest))}`;
    return table.rows.some(({ cells }) => cells[index])
      ? `Column ${index + 1} has no name, and is left out.`
      : [];
  });
  return { roles, notices: [...new Set(notices)] };
}
