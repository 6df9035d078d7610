import { create } from "zustand";
import type { StudioRow } from "./row-changes.ts";

interface RowState {
  /** Of the open table, good or not; none until it is read. */
  rows: StudioRow[];
  /** The number of the one on the stage, from 1. */
  shownRow: number;
}

export const NO_ROWS: RowState = { rows: [], shownRow: 1 };

export const useRowStore = create(() => NO_ROWS);
