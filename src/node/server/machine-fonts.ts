// A browser does not give away the fonts that it finds on the machine, and a PDF must hold them.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { open, readdir } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { covers, readFaceSummaries } from "../../design/files/font-summary.ts";
import type { FaceSummary } from "../../design/files/font-summary.ts";
import { FONT_FILE_PATH, FONT_LIST_PATH } from "../../protocol/machine-fonts.ts";
import type { InstalledFace } from "../../protocol/machine-fonts.ts";
import { sendFile, sendMissing, sendText } from "./send.ts";

interface FontFile {
  id: string;
  path: string;
  faces: FaceSummary[];
}

const FONT_NAME = /\.(ttf|otf|ttc|otc)$/i;
const MOST_TABLE_BYTES = 16 * 1024 * 1024;
const FILES_AT_ONCE = 16;

let installed: Promise<FontFile[]> | undefined;

function fontFolders(): string[] {
  const { WINDIR = "C:\\Windows", LOCALAPPDATA = homedir() } = process.env;
  if (process.platform === "win32")
    return [join(WINDIR, "Fonts"), join(LOCALAPPDATA, "Microsoft/Windows/Fonts")];
  if (process.platform === "darwin")
    return ["/System", "/", homedir()].map((root) => join(root, "Library/Fonts"));
  const own = [".fonts", ".local/share/fonts"].map((folder) => join(homedir(), folder));
  return ["/usr/share/fonts", "/usr/local/share/fonts", ...own];
}

async function listPaths(): Promise<string[]> {
  const configured = promisify(execFile)("fc-list", ["--format", "%{file}\n"], {
    maxBuffer: Infinity,
  }).then(({ stdout }) => stdout.split("\n"));
  const inFolders = fontFolders().map(async (folder) =>
    (await readdir(folder, { recursive: true })).map((name) => join(folder, name)),
  );
  const lists = await Promise.all([configured, ...inFolders].map((list) => list.catch(() => [])));
  return [...new Set(lists.flat())].filter((path) => FONT_NAME.test(path)).toSorted();
}

async function readFontFile(path: string): Promise<FontFile> {
  const file = await open(path);
  try {
    const faces = await readFaceSummaries(async (position, length) => {
      const buffer = new Uint8Array(Math.min(length, MOST_TABLE_BYTES));
      return buffer.subarray(0, (await file.read({ buffer, position })).bytesRead);
    });
    return { id: createHash("sha256").update(path).digest("hex").slice(0, 16), path, faces };
  } finally {
    await file.close();
  }
}

/** A file that cannot be read is one that the browser does not use either. */
async function readInstalled(): Promise<FontFile[]> {
  const paths = await listPaths();
  const files: FontFile[] = [];
  for (let start = 0; start < paths.length; start += FILES_AT_ONCE) {
    const reads = paths.slice(start, start + FILES_AT_ONCE).map(readFontFile);
    files.push(...(await Promise.all(reads.map((read) => read.catch(() => [])))).flat());
  }
  return files;
}

export function isMachineFontPath(path: string): boolean {
  return path === FONT_LIST_PATH || path === FONT_FILE_PATH;
}

/** Only installed fonts can be named, whatever the query says. */
export async function sendMachineFonts(
  response: ServerResponse,
  path: string,
  query: URLSearchParams,
): Promise<void> {
  const files = await (installed ??= readInstalled());
  if (path === FONT_FILE_PATH) {
    const file = files.find(({ id }) => id === query.get("file"));
    return file ? sendFile(response, file.path) : sendMissing(response);
  }
  const codePoint = Number(query.get("codePoint"));
  const listed = files.flatMap(({ id, faces }) =>
    faces
      .filter((face) => covers(face, codePoint))
      .map(({ families, fullName, postScriptName, weight, stretch, isItalic }): InstalledFace => {
        return { file: id, families, fullName, postScriptName, weight, stretch, isItalic };
      }),
  );
  sendText(response, 200, JSON.stringify(listed), "application/json");
}
