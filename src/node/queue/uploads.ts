import { createHash } from "node:crypto";
import type { FileSource } from "../publish/project-files.ts";
import { Slots } from "../slots.ts";
import { hashOf, putBlob } from "./blobs.ts";
import type { Connection } from "./connection.ts";
import { KEEP_SECONDS, KEYS } from "./jobs.ts";

const FILES_AT_ONCE = 4;

/** The files that one batch has put in Redis, each of them once. */
export class Uploads {
  readonly #redis: Connection;
  readonly #slots = new Slots(FILES_AT_ONCE);
  readonly #hashes = new Map<string, Promise<string>>();
  #hasLostSome = false;

  constructor(redis: Connection) {
    this.#redis = redis;
  }

  /** Resolves with each name and the hash of its file. */
  put(files: Iterable<[string, FileSource]>): Promise<[string, string][]> {
    return Promise.all(
      [...files].map(async ([name, source]) => [name, await this.#putOne(source)]),
    );
  }

  /** From now on, nothing that Redis holds is taken to be whole. */
  forget(): void {
    this.#hasLostSome = true;
    this.#hashes.clear();
  }

  async renew(): Promise<void> {
    for (const hash of this.#hashes.values())
      await this.#redis.expire(KEYS.file(await hash), KEEP_SECONDS);
  }

  #putOne(source: FileSource): Promise<string> {
    const id =
      "path" in source
        ? `path ${source.path}`
        : `text ${createHash("sha256").update(source.text).digest("hex")}`;
    const upload = async (): Promise<string> => {
      const hash = await hashOf(source);
      await putBlob(this.#redis, KEYS.file(hash), source, this.#hasLostSome);
      return hash;
    };
    if (!this.#hashes.has(id)) {
      const uploaded = this.#slots.run(upload);
      this.#hashes.set(id, uploaded);
      // A Redis that is full may have room for the next job.
      uploaded.catch(() => this.#hashes.delete(id));
    }
    return this.#hashes.get(id)!;
  }
}
