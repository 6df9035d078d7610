import type { FaceSummary } from "../design/files/font-summary.ts";

/** `?codePoint=` gives the faces that have it, as JSON. */
export const FONT_LIST_PATH = "machine-fonts/list";
/** `?file=` gives the file of a listed face. */
export const FONT_FILE_PATH = "machine-fonts/file";

/** A face that is installed on the server's machine. */
export interface InstalledFace extends Omit<FaceSummary, "coverage" | "isRestricted" | "index"> {
  /** It names the file, and tells nothing of its path. */
  file: string;
}
