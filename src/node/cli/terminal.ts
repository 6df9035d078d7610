import pc from "picocolors";
import { formatPlace } from "../../design/problem.ts";
import type { Problem } from "../../design/problem.ts";
import type { ExportProgress } from "../../protocol/render.ts";

const colors = pc.createColors(process.stderr.isTTY && pc.isColorSupported);
const BAR_WIDTH = 24;
const LINE_EVERY_MS = process.stderr.isTTY ? 100 : 2000;

let printedAtMs = -Infinity;
let isOnProgressLine = false;

/** A design's text must not move the cursor or recolour the terminal. */
export function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "");
}

function printLine(text: string): void {
  process.stderr.write(`${isOnProgressLine ? "\r\x1b[K" : ""}${text}\n`);
  isOnProgressLine = false;
}

export function printStatus(text: string): void {
  printLine(plain(text));
}

export function printNotice(text: string): void {
  printLine(`${colors.yellow("Note:")} ${plain(text)}`);
}

export function describeProblem({ headline, detail, place, frame }: Problem): string {
  const lines = [frame === undefined ? headline : `${headline} (at frame ${frame})`];
  if (place) lines.push(`  at ${formatPlace(place)}`);
  if (place?.source) lines.push(`    ${place.source.trim()}`);
  if (detail) lines.push(detail);
  return plain(lines.join("\n"));
}

export function printProblem(problem: Problem): void {
  printLine(`${colors.red("Error:")} ${describeProblem(problem)}`);
}

/** A bar on a terminal, and a plain line now and then elsewhere. */
export function printProgress({
  doneFrames,
  totalFrames,
  tiles,
  secondsLeft,
}: ExportProgress): void {
  const { done, total } = tiles ?? { done: doneFrames, total: totalFrames };
  if (done < 2 || performance.now() < printedAtMs + LINE_EVERY_MS) return;
  printedAtMs = performance.now();
  const left = secondsLeft === null ? "" : `, ${Math.ceil(secondsLeft)} s left`;
  const text = `${tiles ? "Tile" : "Frame"} ${done}${total === null ? "" : ` of ${total}`}${left}`;
  if (!process.stderr.isTTY) return printLine(text);
  const filled = Math.min(BAR_WIDTH, Math.round((done / (total ?? Infinity)) * BAR_WIDTH));
  process.stderr.write(
    `\r\x1b[K${"█".repeat(filled)}${colors.dim("░".repeat(BAR_WIDTH - filled))} ${text}`,
  );
  isOnProgressLine = true;
}
