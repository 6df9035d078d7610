import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";

/** The files of a ZIP, in its order. */
export function readZip(path: string) {
  const files = Object.entries(unzipSync(readFileSync(path)));
  return new Map(files.map(([name, data]) => [name, Buffer.from(data)]));
}
