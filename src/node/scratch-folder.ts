import { mkdtempSync, rmSync } from "node:fs";
import { cleanUpByExit } from "./exit-hooks.ts";

export interface ScratchFolder {
  path: string;
  remove: () => void;
}

/** A new folder whose path starts with `prefix`. It does not outlive the process. */
export function scratchFolder(prefix: string): ScratchFolder {
  const path = mkdtempSync(prefix);
  return { path, remove: cleanUpByExit(() => rmSync(path, { recursive: true, force: true })) };
}
