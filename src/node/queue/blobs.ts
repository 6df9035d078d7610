// A file in Redis is a hash of numbered chunks. Their count is written last, and marks it as whole.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import type { FileSource } from "../publish/project-files.ts";
import { writeWhole } from "../render/output-file.ts";
import type { Connection } from "./connection.ts";
import { KEEP_SECONDS } from "./jobs.ts";

/** Small enough that Redis, which does one thing at a time, keeps answering others. */
const CHUNK_BYTES = 1024 * 1024;
const COUNT = "chunks";

export class MissingBlob extends Error {}

function chunksOf(source: FileSource): AsyncIterable<Buffer> | Buffer[] {
  if ("path" in source) return createReadStream(source.path, { highWaterMark: CHUNK_BYTES });
  const bytes = Buffer.from(source.text);
  return Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, index) =>
    bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  );
}

export async function hashOf(source: FileSource): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunksOf(source)) hash.update(chunk);
  return hash.digest("hex");
}

/** Sends only what Redis lacks, unless `isForced`. Every step may be repeated, by anyone. */
export async function putBlob(
  redis: Connection,
  key: string,
  source: FileSource,
  isForced = false,
): Promise<void> {
  if (!isForced && (await redis.expire(key, KEEP_SECONDS)) && (await redis.hexists(key, COUNT)))
    return;
  const set = (field: string, value: Buffer | number): Promise<unknown> =>
    Promise.all([redis.hset(key, field, value), redis.expire(key, KEEP_SECONDS)]);
  let count = 0;
  for await (const chunk of chunksOf(source)) await set(String(count++), chunk);
  await set(COUNT, count);
}

/** Writes the file only if its content has that hash. */
export async function getBlob(
  redis: Connection,
  key: string,
  wanted: string,
  path: string,
  signal?: AbortSignal,
): Promise<void> {
  const count = await redis.hget(key, COUNT);
  if (count === null) throw new MissingBlob();
  await writeWhole(path, async (output) => {
    const hash = createHash("sha256");
    for (let index = 0, position = 0; index < Number(count); index++) {
      const chunk = await redis.hgetBuffer(key, String(index));
      signal?.throwIfAborted();
      if (!chunk) throw new MissingBlob();
      await output.write(chunk, position);
      hash.update(chunk);
      position += chunk.length;
    }
    if (hash.digest("hex") !== wanted) throw new MissingBlob();
  });
}
