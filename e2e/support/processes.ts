import { execFileSync } from "node:child_process";

export function livingProcesses() {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="]).toString().trim().split("\n");
  const rows = lines.map((line) => line.trim().split(/\s+/));
  return rows
    .filter((row) => !row[2]!.startsWith("Z"))
    .map((row) => ({ id: Number(row[0]), parent: Number(row[1]) }));
}

/** Children first. */
export function descendantsOf(id: number) {
  const all = livingProcesses();
  const ids = [id];
  for (const each of ids)
    ids.push(...all.filter(({ parent }) => parent === each).map((child) => child.id));
  return ids.slice(1);
}
