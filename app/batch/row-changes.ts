import type { Changes } from "../../src/design/look/look.ts";
import { readChanges } from "../../src/design/look/typed-changes.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import type { BatchRow } from "../../src/design/table/batch.ts";
import { quote } from "../../src/design/problems/wording.ts";
import type { DroppedFile } from "./table-store.ts";

/** A row with its preset and files looked up. */
export type StudioRow = BatchRow & { changes: Changes };

type FindFile = (path: string) => File | string;

const keyOf = (path: string): string =>
  path
    .normalize("NFC")
    .toLowerCase()
    .replace(/^(\.{0,2}\/)+/, "");
const nameOf = (path: string): string => keyOf(path).split("/").at(-1)!;

/** Finds a cell's file, or says why not. A file that came without its folder goes by its name. */
function fileFinder(rows: BatchRow[], beside: DroppedFile[], table: DroppedFile): FindFile {
  const folder = table.path.slice(0, table.path.lastIndexOf("/") + 1);
  const byPath = new Map(beside.map(({ path, file }) => [keyOf(path), file]));
  const pathsByName = new Map<string, Set<string>>();
  for (const { text } of rows.flatMap(({ inputs, sound }) => [
    ...inputs,
    ...(sound ? [sound] : []),
  ])) {
    if (byPath.has(nameOf(text)))
      pathsByName.set(nameOf(text), (pathsByName.get(nameOf(text)) ?? new Set()).add(keyOf(text)));
  }
  return (path) => {
    const file = byPath.get(keyOf(folder + keyOf(path))) ?? byPath.get(keyOf(path));
    const namesakes = pathsByName.get(nameOf(path))?.size ?? 0;
    if (file || namesakes === 1) return file ?? byPath.get(nameOf(path))!;
    return namesakes === 0
      ? `${quote(path)} did not come with the table. Drop it, or its folder, on the studio.`
      : `Several paths end in ${quote(nameOf(path))}. Drop their folders on the studio.`;
  };
}

export function lookUpRows(
  rows: BatchRow[],
  manifest: Manifest,
  table: DroppedFile,
  beside: DroppedFile[],
): StudioRow[] {
  const findFile = fileFinder(rows, beside, table);
  return rows.map((row) => {
    const faults = [...row.faults];
    const find = ({ text, column }: { text: string; column: string }): File | undefined => {
      const found = findFile(text);
      if (typeof found !== "string") return found;
      faults.push({ column, message: found });
      return undefined;
    };
    const changes = {
      ...readChanges(manifest, row, find),
      soundFile: row.sound && find(row.sound),
    };
    return { ...row, faults, changes };
  });
}
