import { readdirSync, readFileSync } from "node:fs";

const SAMPLE_EVERY_MS = 250;

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    // The process has ended.
    return "";
  }
}

/** Of this process and all below it, with shared pages counted once. Linux only. */
export function treeMegabytes(): number {
  const parents = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map((id) => ({ id, parent: /\) \S (\d+)/.exec(readProc(`${id}/stat`))?.[1] }));
  const ids = [String(process.pid)];
  for (const id of ids)
    ids.push(...parents.filter(({ parent }) => parent === id).map((child) => child.id));
  const kilobytes = ids.map((id) =>
    Number(/^Pss:\s+(\d+)/m.exec(readProc(`${id}/smaps_rollup`))?.[1] ?? 0),
  );
  return kilobytes.reduce((sum, each) => sum + each) / 1024;
}

export async function peakMegabytes(work: () => Promise<unknown>): Promise<number> {
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, treeMegabytes())), SAMPLE_EVERY_MS);
  try {
    await work();
    return peak;
  } finally {
    clearInterval(timer);
  }
}
