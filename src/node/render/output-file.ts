import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { mkdir, open, rename, stat } from "node:fs/promises";
import type { FileHandle } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { ProblemError, UsageError } from "../../design/problem.ts";
import { cleanUpByExit } from "../exit-hooks.ts";

export class WriteError extends ProblemError {}

function writeError(path: string, error: unknown): WriteError {
  return new WriteError({
    headline: `Cannot write ${path}: ${(error as Error).message}`,
    detail: "Check --out, the folder's permissions and the free space.",
  });
}

/** The nearest folder that exists: folders are made only for a finished file. */
async function existingFolder(path: string): Promise<string> {
  const folder = dirname(path);
  return (await stat(folder).catch(() => null)) ? folder : existingFolder(folder);
}

/** A file that appears whole or not at all: it is written under another name and then renamed. */
export class OutputFile {
  readonly #path: string;
  readonly #partPath: string;
  readonly #handle: FileHandle;
  readonly #removePart: () => void;

  static async create(path: string): Promise<OutputFile> {
    if ((await stat(path).catch(() => null))?.isDirectory()) {
      throw new UsageError(`--out ${path} is a folder.`, "Name a file in it.");
    }
    const partPath = join(
      await existingFolder(resolve(path)),
      `.framewright-${randomBytes(6).toString("hex")}.part`,
    );
    try {
      return new OutputFile(path, partPath, await open(partPath, "wx"));
    } catch (error) {
      throw writeError(path, error);
    }
  }

  private constructor(path: string, partPath: string, handle: FileHandle) {
    this.#path = path;
    this.#partPath = partPath;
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

  async commit(): Promise<void> {
    try {
      await this.#handle.close();
      await mkdir(dirname(this.#path), { recursive: true });
      await rename(this.#partPath, this.#path);
    } catch (error) {
      throw writeError(this.#path, error);
    }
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
