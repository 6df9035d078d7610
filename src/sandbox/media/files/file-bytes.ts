import * as bytes from "../../../design/files/file-bytes.ts";
import type { Bytes } from "../../../design/files/video-structure.ts";
import { readBytes } from "../../natives.ts";
import type { StaticFiles } from "../../static-files.ts";

export function blobBytes(name: string, blob: Blob): Bytes {
  return bytes.blobBytes(name, blob, readBytes);
}

/** Null where there is no such file. */
export function staticBytes(files: StaticFiles, path: string): Promise<Bytes | null> {
  return bytes.staticBytes(path, (range) => files.getPart(path, range), readBytes);
}
