import { ProblemError } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import type { Bytes } from "./video-structure.ts";

/** A sandbox has to use the browser's own method, which it has replaced. */
type ReadBlob = (blob: Blob) => Promise<ArrayBuffer>;
/** The bytes of a range, and the size of the whole file. */
type GetPart = (range: {
  start: number;
  end: number;
}) => Promise<{ blob: Blob; size: number } | null>;

const BLOCK_BYTES = 1024 * 1024;
const KEPT_BLOCKS = 4;

function unreadable(name: string): ProblemError {
  return new ProblemError({
    headline: `${quote(name)} can no longer be read: it was changed, moved or deleted. Choose it again.`,
  });
}

export function blobBytes(name: string, blob: Blob, readBytes: ReadBlob): Bytes {
  return {
    size: blob.size,
    read: (start, end) =>
      readBytes(blob.slice(start, end)).then(
        (buffer) => new Uint8Array(buffer),
        () => Promise.reject(unreadable(name)),
      ),
  };
}

/** A file of `static/`, fetched in blocks as they are needed. Null where there is no such file. */
export async function staticBytes(
  path: string,
  getPart: GetPart,
  readBytes: ReadBlob,
): Promise<Bytes | null> {
  const name = `/static/${path}`;
  const rangeOf = (index: number): { start: number; end: number } => ({
    start: index * BLOCK_BYTES,
    end: (index + 1) * BLOCK_BYTES,
  });
  const first = await getPart(rangeOf(0));
  // A server that knows no ranges sends it all.
  if (!first || first.blob.size === first.size)
    return first && blobBytes(name, first.blob, readBytes);

  const blocks = new Map([[0, Promise.resolve(first.blob)]]);
  const fetchBlock = async (index: number): Promise<Blob> => {
    const part = await getPart(rangeOf(index));
    if (part?.size === first.size) return part.blob;
    blocks.delete(index);
    throw unreadable(name);
  };
  const blockAt = (index: number): Promise<Blob> => {
    const block = blocks.get(index) ?? fetchBlock(index);
    blocks.delete(index);
    blocks.set(index, block);
    if (blocks.size > KEPT_BLOCKS) blocks.delete(blocks.keys().next().value!);
    return block;
  };
  return {
    size: first.size,
    async read(start, end) {
      const firstIndex = Math.floor(start / BLOCK_BYTES);
      const length = Math.ceil(end / BLOCK_BYTES) - firstIndex;
      const parts = await Promise.all(Array.from({ length }, (_, at) => blockAt(firstIndex + at)));
      const offset = firstIndex * BLOCK_BYTES;
      return blobBytes(name, new Blob(parts), readBytes).read(start - offset, end - offset);
    },
  };
}
