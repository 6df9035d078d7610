import { ProblemError } from "../../../design/problems/problem.ts";
import type { Sink } from "./sink.ts";
import { MemorySink } from "./memory-sink.ts";
import { yieldToEventLoop } from "../../pause.ts";

const FOLDER = "framewright-exports";
/** A larger file moves to the browser's private disk space. */
const MOST_BYTES_IN_MEMORY = 16 * 1024 * 1024;

/** Long enough for a browser that asks where to save before it reads the file. */
export const KEEP_DOWNLOAD_MS = 10 * 60_000;

interface DiskFile {
  handle: FileSystemFileHandle;
  stream: FileSystemWritableFileStream;
  unlock: () => void;
}

async function openFolder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });
}

/** Removes the files whose lock nobody holds: those discarded, and those of closed tabs. */
export async function sweepDownloads(): Promise<void> {
  try {
    const folder = await openFolder();
    for await (const name of folder.keys()) {
      await navigator.locks.request(name, { ifAvailable: true }, async (lock) => {
        if (lock) await folder.removeEntry(name);
      });
    }
  } catch {
    // This browser has no such space, or the next sweep gets the file.
  }
}

async function createDiskFile(): Promise<DiskFile> {
  const name = crypto.randomUUID();
  const unlock = await new Promise<() => void>((resolve, reject) => {
    navigator.locks.request(name, () => new Promise<void>(resolve)).catch(reject);
  });
  try {
    const handle = await (await openFolder()).getFileHandle(name, { create: true });
    return { handle, stream: await handle.createWritable(), unlock };
  } catch (error) {
    unlock();
    throw error;
  }
}

function diskError(error: Error): never {
  throw new ProblemError({
    headline: `The browser could not store the file: ${error.message}`,
    detail: "Free some disk space, export a shorter range, or use the command line.",
  });
}

/** Collects a file for a download: in memory while it is small, then on disk where that is allowed. */
export class DownloadSink implements Sink {
  #memory = new MemorySink();
  /** Undefined until it is needed, and null where it cannot be had. */
  #disk: DiskFile | null | undefined;

  async write(data: Uint8Array<ArrayBuffer>, position: number): Promise<void> {
    // A container hands over seconds of video at once.
    await yieldToEventLoop();
    if (this.#disk === undefined && position + data.length > MOST_BYTES_IN_MEMORY) {
      this.#disk = await createDiskFile().catch(() => null);
      await this.#disk?.stream.write(this.#memory.toBlob()).catch(diskError);
      if (this.#disk) this.#memory = new MemorySink();
    }
    if (!this.#disk) return this.#memory.write(data, position);
    await this.#disk.stream.write({ type: "write", data, position }).catch(diskError);
  }

  /** Ends the writing. The file can be read until `discard`. */
  async toFile(name: string, type: string): Promise<File> {
    await this.#disk?.stream.close().catch(diskError);
    const content = (await this.#disk?.handle.getFile()) ?? this.#memory.toBlob();
    this.#memory = new MemorySink();
    return new File([content], name, { type });
  }

  async discard(): Promise<void> {
    if (!this.#disk) return;
    const { stream, handle, unlock } = this.#disk;
    await stream.abort().catch(() => {});
    await (await openFolder()).removeEntry(handle.name).catch(() => {});
    unlock();
  }
}
