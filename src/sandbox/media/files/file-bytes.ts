import type { Bytes } from "../../../design/files/video-structure.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import { quote } from "../../../design/problems/wording.ts";
import { readBytes } from "../../natives.ts";
import type { StaticFiles } from "../../static-files.ts";

const BLOCK_BYTES = 1024 * 1024;
const KEPT_BLOCKS = 4;

function unreadable(name: string): ProblemError {
  return new ProblemError({
    headline: `${quote(name)} can no longer be read: it was changed, moved or deleted. Choose it again.`,
  });
}

export function blobBytes(name: string, blob: Blob): Bytes {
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
export async function staticBytes(files: StaticFiles, path: string): Promise<Bytes | null> {
  const name = `/static/${path}`;
  const rangeOf = (index: number): { start: number; end: number } => ({
    start: index * BLOCK_BYTES,
    end: (index + 1) * BLOCK_BYTES,
  });
  const first = await files.getPart(path, rangeOf(0));
  // A server that knows no ranges sends it all.
  if (!first || first.blob.size === first.size) return first && blobBytes(name, first.blob);

  const blocks = new Map([[0, Promise.resolve(first.blob)]]);
  const fetchBlock = async (index: number): Promise<Blob> => {
    const part = await files.getPart(path, rangeOf(index));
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
      return blobBytes(name, new Blob(parts)).read(start - offset, end - offset);
    },
  };
}
