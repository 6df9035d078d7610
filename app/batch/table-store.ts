import { create } from "zustand";
import type { Variant } from "../../src/host/player/studio-export.ts";

/** A dropped file, with its path inside what was dropped. */
export interface DroppedFile {
  path: string;
  file: File;
}

export interface TableState {
  table: DroppedFile | null;
  /** The images and fonts that its cells may name. */
  beside: DroppedFile[];
  /** Set while every row is known to be good. */
  rows: { count: number; toVariants: () => Variant[] } | null;
}

export const NO_TABLE: TableState = { table: null, beside: [], rows: null };

export const useTable = create<TableState>(() => NO_TABLE);

const TABLE_NAME = /\.(csv|tsv|tab|json|txt|xlsx?|ods|numbers)$/i;
const LIKELIEST_NAME = /\.[ct]sv$/i;

/** A table among them replaces the open one. Other files join those beside it. */
export function addFiles(files: DroppedFile[]): void {
  const { table: open, beside } = useTable.getState();
  const table =
    files.find(({ path }) => LIKELIEST_NAME.test(path)) ??
    files.find(({ path }) => TABLE_NAME.test(path)) ??
    open;
  if (!table) return;
  const byPath = new Map([...beside, ...files].map((dropped) => [dropped.path, dropped]));
  useTable.setState({ table, beside: [...byPath.values()], rows: null });
}
