import { createStore } from "zustand/vanilla";
import { readCover, writeCover } from "../storage/covers.ts";
import type { Cover } from "../storage/covers.ts";

/** By design. */
export const coverStore = createStore<ReadonlyMap<string, Cover>>(() => new Map());

/** The designs whose rows have been on screen. */
export const seenDesigns = new Set<string>();

function show(design: string, cover: Cover): void {
  coverStore.setState((covers) => new Map(covers).set(design, cover), true);
}

/** Shows the stored cover of a row that has come into sight, and lets a new one be drawn. */
export async function noteSeen(projectId: string, design: string): Promise<void> {
  if (seenDesigns.has(design)) return;
  const cover = await readCover(projectId, design);
  if (cover) show(design, cover);
  seenDesigns.add(design);
}

export function keepCover(projectId: string, design: string, cover: Cover): void {
  show(design, cover);
  void writeCover(projectId, design, cover);
}
