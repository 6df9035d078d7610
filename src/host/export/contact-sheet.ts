// Frames from all over a design in one picture, so that its whole course can be seen at a glance.
import { formatCount } from "../../design/limits.ts";
import type { Size } from "../../design/limits.ts";
import type { FrameRange } from "../../design/output/frame-range.ts";
import { MisfitError } from "../../design/problems/problem.ts";
import type { Extent } from "../../protocol/render.ts";
import { analyzeDesign } from "../analysis/analyze-design.ts";
import { openComposition } from "../composition.ts";
import { reachFrame } from "../reach-frame.ts";
import type { ExportJob } from "./export-job.ts";

interface Cell {
  picture: ImageBitmap;
  label: string;
}

/** At a scale of 1: about what a screen shows whole. */
const SHEET_SIDE_PX = 1920;
const GAP_PX = 12;
const LABEL_PX = 28;
const COLORS = { sheet: "#1b1b1d", label: "#e4e4e7", clear: "#808080" };
/** Of a design whose end is not found. */
const ENDLESS_SECONDS = 10;
const SEARCH_MS = 10_000;

/** Evenly spaced, with the first and the last. */
export function spreadFrames({ start, end }: FrameRange, most: number): number[] {
  const count = Math.min(most, end - start);
  const step = (end - start - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, index) => start + Math.round(index * step));
}

/** Of the grids that are about as wide as a screen, the one with the fewest empty cells. */
export function columnsFor(count: number, { width, height }: Size): number {
  const cost = (columns: number): number => {
    const rows = Math.ceil(count / columns);
    const shape = Math.abs(Math.log((columns * width) / (rows * height) / 1.5));
    return shape + (3 * (columns * rows - count)) / count;
  };
  const choices = Array.from({ length: count }, (_, index) => index + 1);
  return choices.reduce((best, columns) => (cost(columns) < cost(best) ? columns : best));
}

async function rangeOf(job: ExportJob): Promise<FrameRange> {
  const { timeline, isEndless, frameRate } = job.composition.manifest;
  if (job.range) return job.range;
  const found: { extent?: Extent } = {};
  if (!isEndless) {
    await analyzeDesign({
      ...job,
      checksPurity: false,
      isPatient: (_, workedMs) => workedMs < SEARCH_MS,
      onExtent: (extent) => (found.extent = extent),
    });
  }
  if (found.extent?.kind === "finite") return { start: 0, end: found.extent.frames };
  if (timeline?.frames !== undefined) return { start: 0, end: timeline.frames };
  if (found.extent?.kind === "still") return { start: 0, end: 1 };
  job.onNotice(`No end was found, so the sheet shows the first ${ENDLESS_SECONDS} s.`);
  return { start: 0, end: Math.ceil(ENDLESS_SECONDS * frameRate) };
}

async function drawCells(job: ExportJob, frames: number[]): Promise<Cell[]> {
  const { composition, options, signal } = job;
  const { watchdog, onNotice, loaded } = job;
  const sandbox = await openComposition(composition, { watchdog, signal, onNotice, loaded });
  const cells: Cell[] = [];
  for (const frame of frames) {
    const outcome = await reachFrame(sandbox, { frame, seek: "replay", use: "hold" }, { signal });
    if (outcome.status === "end" || (outcome.isStill && cells.length > 0)) break;
    const size = outcome.size!;
    const columns = columnsFor(frames.length, size);
    const [across, down] = [columns * size.width, Math.ceil(frames.length / columns) * size.height];
    const scale = Math.min(1, (options.scale * SHEET_SIDE_PX) / Math.max(across, down));
    const sidePx = Math.ceil(scale * Math.max(size.width, size.height));
    const picture = await createImageBitmap(await sandbox.ask("thumbnail", { sidePx }));
    const seconds = (frame / composition.manifest.frameRate).toFixed(2);
    cells.push({ picture, label: `${formatCount(frame)}  ·  ${seconds} s` });
    job.onProgress({ doneFrames: cells.length, totalFrames: frames.length, secondsLeft: null });
  }
  return cells;
}

function layOut(cells: Cell[], background: string | null): OffscreenCanvas {
  const { width, height } = cells[0]!.picture;
  const columns = columnsFor(cells.length, { width, height });
  const [across, down] = [width + GAP_PX, height + LABEL_PX + GAP_PX / 2];
  const rows = Math.ceil(cells.length / columns);
  const sheet = new OffscreenCanvas(GAP_PX + columns * across, GAP_PX + rows * down);
  const context = sheet.getContext("2d")!;
  context.fillStyle = COLORS.sheet;
  context.fillRect(0, 0, sheet.width, sheet.height);
  Object.assign(context, { font: "15px sans-serif", textBaseline: "middle" });
  for (const [index, { picture, label }] of cells.entries()) {
    const [x, y] = [
      GAP_PX + (index % columns) * across,
      GAP_PX + Math.floor(index / columns) * down,
    ];
    context.fillStyle = background ?? COLORS.clear;
    context.fillRect(x, y, width, height);
    context.drawImage(picture, x, y, width, height);
    picture.close();
    context.fillStyle = COLORS.label;
    context.fillText(label, x, y + height + LABEL_PX / 2, width);
  }
  return sheet;
}

/** Resolves with the number of frames on the sheet. */
export async function writeContactSheet(job: ExportJob, mostFrames: number): Promise<number> {
  const range = await rangeOf(job);
  const frames = spreadFrames(range, mostFrames);
  const cells = await drawCells(job, frames);
  if (cells.length === 0) {
    const headline = `The design ends before frame ${range.start}.`;
    throw new MisfitError({ headline, detail: "Choose an earlier range." });
  }
  if (cells.length < frames.length)
    job.onNotice(`The design ends before frame ${frames[cells.length]}, so the sheet stops there.`);
  const sheet = layOut(cells, job.options.background);
  const file = await sheet.convertToBlob({ type: job.format.mimeType, quality: 0.9 });
  await job.sink.write(new Uint8Array(await file.arrayBuffer()), 0);
  return cells.length;
}
