import { randomBytes } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { mkdir, open, rename, stat } from "node:fs/promises";
import type { FileHandle } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { UsageError } from "../../design/problems/problem.ts";
import { EnvironmentError } from "../environment-error.ts";
import { cleanUpByExit } from "../exit-hooks.ts";
import { OWNER_MARK, sweepLeftovers } from "../leftovers.ts";
import { moveIntoPlace } from "./move-into-place.ts";

const PART_PREFIX = ".framewright-";

function writeError(path: string, error: unknown): EnvironmentError {
  return new EnvironmentError({
    headline: `Cannot write ${path}: ${(error as Error).message}`,
    detail: "Check --out, the folder's permissions and the free space.",
  });
}

/** The folders that hold an absolute path, nearest first, up to its root or drive. */
export function foldersAbove(path: string, parentOf = dirname): string[] {
  const folder = parentOf(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder, parentOf)];
}

/** The nearest folder that exists: folders are made only for a finished file. */
async function existingFolder(path: string): Promise<string> {
  const folders = foldersAbove(resolve(path));
  for (const folder of folders) if (await stat(folder).catch(() => null)) return folder;
  throw new Error(`there is no drive or share ${folders.at(-1) ?? path}`);
}

/** Removes the unfinished files that killed runs left on the way to these paths. */
export function sweepParts(paths: string[]): void {
  const folders = new Set(paths.flatMap((path) => foldersAbove(resolve(path))));
  for (const folder of folders) sweepLeftovers(folder, PART_PREFIX);
}

/** A file that appears whole or not at all: it is written under another name and then renamed. */
export class OutputFile {
  /** Where it is until it is whole. Another program may write it there. */
  readonly partPath: string;

  readonly #path: string;
  readonly #handle: FileHandle;
  readonly #removePart: () => void;

  static async create(path: string): Promise<OutputFile> {
    if ((await stat(path).catch(() => null))?.isDirectory()) {
      throw new UsageError(`--out ${path} is a folder.`, "Name a file in it.");
    }
    const name = `${PART_PREFIX}${OWNER_MARK}${randomBytes(6).toString("hex")}.part`;
    try {
      const partPath = join(await existingFolder(path), name);
      return new OutputFile(path, partPath, await open(partPath, "wx"));
    } catch (error) {
      throw writeError(path, error);
    }
  }

  private constructor(path: string, partPath: string, handle: FileHandle) {
    this.#path = path;
    this.partPath = partPath;
    this.#handle = handle;
    this.#removePart = cleanUpByExit(() => rmSync(partPath, { force: true }));
  }

  async write(data: Uint8Array, position: number): Promise<void> {
    try {
      for (let done = 0; done < data.length;) {
        done += (await this.#handle.write(data, done, data.length - done, position + done))
          .bytesWritten;
      }
    } catch (error) {
      throw writeError(this.#path, error);
    }
  }

  /** Another unfinished file for the same path. The caller closes it. */
  createSibling(): Promise<OutputFile> {
    return OutputFile.create(this.#path);
  }

  /** Takes what a sibling holds in place of its own content. Nothing more can be written. */
  async replaceWith(sibling: OutputFile): Promise<void> {
    await Promise.all([this.#handle.close(), sibling.#handle.close()]);
    await rename(sibling.partPath, this.partPath);
  }

  /** Where the old file cannot be replaced, it rejects and keeps the new one under another name. */
  async commit(): Promise<void> {
    let keptAs: string;
    try {
      await this.#handle.close();
      const folder = dirname(this.#path);
      // Windows refuses to make the root of a drive, though it is there.
      if (!existsSync(folder)) await mkdir(folder, { recursive: true });
      keptAs = await moveIntoPlace(this.partPath, this.#path);
    } catch (error) {
      throw writeError(this.#path, error);
    }
    if (keptAs === this.#path) return;
    throw new EnvironmentError({
      headline: `Cannot replace ${this.#path}, so the new file is ${keptAs}`,
      detail: "Close the program that has the old file open, then rename the new one.",
    });
  }

  /** Removes what was written, unless it was committed. */
  async close(): Promise<void> {
    await this.#handle.close();
    this.#removePart();
  }
}

/** The file appears if `write` resolves. */
export async function writeWhole<Value>(
  path: string,
  write: (output: OutputFile) => Promise<Value>,
): Promise<Value> {
  const output = await OutputFile.create(path);
  try {
    const value = await write(output);
    await output.commit();
    return value;
  } finally {
    await output.close();
  }
}

export async function assertWritable(path: string): Promise<void> {
  await (await OutputFile.create(path)).close();
}
