import { tmpdir } from "node:os";
import { join } from "node:path";
import { sweepLeftovers } from "./leftovers.ts";
import { scratchFolder } from "./scratch-folder.ts";

const SYSTEM_FOLDER = tmpdir();
const PREFIX = "framewright-";
/** What `os.tmpdir` reads first. */
const VARIABLE = process.platform === "win32" ? "TEMP" : "TMPDIR";

/** Chromium puts a socket 45 characters deep in its folder, and a socket's path ends at 107. */
const LONGEST_BROWSER_FOLDER = 62;

let ownFolder: string | undefined;
let shortFolder: string | undefined;

/** The one folder for all the temporary files of this process. */
export function tempFolder(): string {
  return (ownFolder ??= scratchFolder(join(SYSTEM_FOLDER, PREFIX)).path);
}

/** For a run that may need no folder of its own. */
export function sweepTempFolders(): void {
  sweepLeftovers(SYSTEM_FOLDER, PREFIX);
}

/** The environment for a browser, so that what it leaves after a crash is swept too. */
export function browserEnvironment(): NodeJS.ProcessEnv {
  if (process.platform !== "linux") return { ...process.env, [VARIABLE]: SYSTEM_FOLDER };
  try {
    shortFolder ??=
      Buffer.byteLength(tempFolder()) <= LONGEST_BROWSER_FOLDER
        ? tempFolder()
        : scratchFolder(join("/tmp", PREFIX)).path;
  } catch {
    // There is no /tmp to write to.
  }
  return { ...process.env, [VARIABLE]: shortFolder ?? SYSTEM_FOLDER };
}
