import { createHash, randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";

export interface CachedFile {
  path: string;
  bytes: number;
  /** Of its content. */
  hash: string;
  notices: string[];
}

/** A file that stays until `release` is called. */
export interface Lease {
  file: CachedFile;
  source: "hit" | "shared" | "miss";
  release: () => void;
}

/** Writes the file at `path`, and resolves with its notices. */
export type Make = (path: string, signal: AbortSignal) => Promise<string[]>;

interface Entry {
  made: Promise<CachedFile>;
  file?: CachedFile;
  /** Callers that wait for the file, or are being sent it. */
  users: number;
  unwanted: AbortController;
}

/** So that many tiny files do not fill the memory either. */
const MOST_FILES = 2000;

async function measure(path: string): Promise<Pick<CachedFile, "bytes" | "hash">> {
  const hash = createHash("sha256");
  let bytes = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { bytes, hash: hash.digest("hex") };
}

/** Rejects with the signal's reason as soon as there is one. */
export function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}

/** Rendered files on disk; the one that was used longest ago goes first. Failures are not kept. */
export class RenderCache {
  readonly #folder: string;
  readonly #mostBytes: number;
  /** In the order of their last use. */
  readonly #entries = new Map<string, Entry>();
  #bytes = 0;

  constructor(folder: string, mostBytes: number) {
    this.#folder = folder;
    this.#mostBytes = mostBytes;
  }

  /** Callers with the same key share one `make`, which is cancelled when the last of them leaves. */
  async get(key: string, make: Make, signal: AbortSignal): Promise<Lease> {
    signal.throwIfAborted();
    const known = this.#entries.get(key);
    const entry = known ?? this.#start(key, make);
    const source = entry.file ? "hit" : known ? "shared" : "miss";
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    entry.users++;
    const release = (): void => {
      if (--entry.users === 0 && !entry.file) {
        this.#forget(key, entry);
        entry.unwanted.abort();
      }
      this.#trim();
    };
    try {
      return { file: await unlessAborted(entry.made, signal), source, release };
    } catch (error) {
      release();
      throw error;
    }
  }

  #start(key: string, make: Make): Entry {
    const path = join(this.#folder, randomUUID());
    const unwanted = new AbortController();
    const write = async (): Promise<CachedFile> => {
      try {
        const file = { notices: await make(path, unwanted.signal), path, ...(await measure(path)) };
        unwanted.signal.throwIfAborted();
        this.#bytes += file.bytes;
        return (entry.file = file);
      } catch (error) {
        this.#forget(key, entry);
        void rm(path, { force: true }).catch(() => {});
        throw error;
      }
    };
    const entry: Entry = { made: Promise.resolve().then(write), users: 0, unwanted };
    return entry;
  }

  #forget(key: string, entry: Entry): void {
    if (this.#entries.get(key) === entry) this.#entries.delete(key);
  }

  #trim(): void {
    for (const [key, { file, users }] of this.#entries) {
      if (this.#bytes <= this.#mostBytes && this.#entries.size <= MOST_FILES) return;
      if (!file || users > 0) continue;
      this.#entries.delete(key);
      this.#bytes -= file.bytes;
      void rm(file.path, { force: true }).catch(() => {});
    }
  }
}
