import { create } from "zustand";
import { DEFAULT_BACKGROUND } from "../../src/design/output/export-options.ts";
import type { Format } from "../../src/design/output/formats.ts";
import type { CodecId, Quality } from "../../src/design/output/video-codecs.ts";
import type { Unit } from "../../src/design/print/paper.ts";
import type { PrintChoices } from "../../src/design/print/print-options.ts";

/** What the designer picked. A pick that does not suit the format waits for one that it does. */
export interface Picks {
  format: Format["id"];
  scale: number;
  quality: Quality;
  codec: CodecId;
  /** Null leaves it to the format. */
  isClear: boolean | null;
  background: string;
  span: "whole" | "range";
  isSilent: boolean;
  isEveryPreset: boolean;
  isEveryRow: boolean;
  /** Over the design's `settings.print`. */
  print: PrintChoices;
  /** Null leaves it to the paper and the region. */
  unit: Unit | null;
}

/** The open design's. */
export const usePicks = create<Picks>(() => ({
  format: "webm",
  scale: 1,
  quality: "high",
  codec: "vp9",
  isClear: null,
  background: DEFAULT_BACKGROUND,
  span: "whole",
  isSilent: false,
  isEveryPreset: false,
  isEveryRow: false,
  print: {},
  unit: null,
}));

export function pickPrint(changes: PrintChoices): void {
  usePicks.setState(({ print }) => ({ print: { ...print, ...changes } }));
}

/** Kept until the page closes, so that each design's dialog opens as it was left. */
const picksByDesign = new Map<string, Picks>();

/** Makes `usePicks` this design's, until the returned function is called. */
export function openPicks(design: string): () => void {
  usePicks.setState(picksByDesign.get(design) ?? usePicks.getInitialState(), true);
  return usePicks.subscribe((picks) => picksByDesign.set(design, picks));
}
