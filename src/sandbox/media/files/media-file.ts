import { checksum } from "../../../design/files/checksum.ts";
import type { Bytes } from "../../../design/files/video-structure.ts";
import type { SoundSource } from "../../../design/look/soundtrack.ts";
import { ProblemError } from "../../../design/problems/problem.ts";
import { unreachable } from "../../environment/request-globals.ts";
import { realFetch, responseBlob } from "../../natives.ts";
import { missingStaticFile, staticPath } from "../../static-files.ts";
import type { StaticFiles } from "../../static-files.ts";
import type { Footage } from "../footage.ts";
import type { MediaContents } from "./contents.ts";
import { blobBytes, staticBytes } from "./file-bytes.ts";
import { blobOfUrl } from "./object-urls.ts";

/** A file that is open. `footage` is null if it has no pictures, or if they were not asked for. */
export interface MediaFile extends Omit<MediaContents, "footage"> {
  /** What the host's mixer reads. */
  source: SoundSource;
  footage: Footage | null;
}

/** There is no such file, which is less grave than one that cannot be played. */
export class MissingFileError extends ProblemError {}

type Opened = { source: SoundSource; contents: MediaContents };

/** A blob larger than three of these is told from others by its start, middle and end. */
const SAMPLE_BYTES = 1024 * 1024;
const MOST_OPEN_FILES = 64;

let staticFiles: StaticFiles;
const opening = new Map<string | Blob, Promise<Opened>>();
/** A design may make a new blob of the same bytes in every run. */
const byFingerprint = new Map<string, Promise<MediaContents>>();
const openVideos = new Map<string, Footage | null>();

export function connectMediaFiles(files: StaticFiles): void {
  staticFiles = files;
  files.onForget = () => {
    for (const map of [opening, byFingerprint, openVideos]) map.clear();
  };
}

function keep<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value {
  map.delete(key);
  map.set(key, value);
  if (map.size > MOST_OPEN_FILES) map.delete(map.keys().next().value!);
  return value;
}

async function readContents(name: string, bytes: Bytes): Promise<MediaContents> {
  const { openContents } = await import("./open-contents.ts");
  return openContents(name, bytes);
}

async function sampledChecksum(bytes: Bytes): Promise<number> {
  const { size } = bytes;
  const starts = [0, Math.floor(size / 2), size - SAMPLE_BYTES];
  if (size <= starts.length * SAMPLE_BYTES) return checksum(await bytes.read(0, size));
  let sum = 0;
  for (const start of starts) sum ^= checksum(await bytes.read(start, start + SAMPLE_BYTES));
  return sum >>> 0;
}

async function openBlob(blob: Blob, name: string): Promise<Opened> {
  const bytes = blobBytes(name, blob);
  const lastModified = await sampledChecksum(bytes);
  const fingerprint = [name, blob.size, lastModified].join("\n");
  const contents = byFingerprint.get(fingerprint) ?? readContents(name, bytes);
  // The host tells files apart by name, size and date.
  const source = new File([blob], name, { type: blob.type, lastModified });
  return { source, contents: await keep(byFingerprint, fingerprint, contents) };
}

async function open(given: string | Blob): Promise<Opened> {
  if (given instanceof File)
    return {
      source: given,
      contents: await readContents(given.name, blobBytes(given.name, given)),
    };
  if (given instanceof Blob) return openBlob(given, "blob");
  const path = staticPath(given);
  if (path !== null) {
    const bytes = await staticBytes(staticFiles, path);
    if (!bytes) throw new MissingFileError({ headline: missingStaticFile(path) });
    const source = `/static/${path.split("/").map(encodeURIComponent).join("/")}`;
    return { source, contents: await readContents(`/static/${path}`, bytes) };
  }
  const response = await realFetch(given).catch(() => null);
  if (!response?.ok) throw new MissingFileError({ headline: unreachable(given.slice(0, 200)) });
  return openBlob(await responseBlob(response), given.startsWith("data:") ? "data URL" : given);
}

function keyOf(url: string): string | Blob {
  const file = url.replace(/#.*/, "");
  const path = staticPath(file);
  return path === null ? (blobOfUrl(file) ?? file) : new URL(file, document.baseURI).href;
}

/** The same for a blob that the design makes anew in each run. */
function likenessOf(key: string | Blob): string {
  return key instanceof Blob ? `${key.size} ${key.type}` : key;
}

/** It rejects with a problem that names the file. */
export async function openMediaFile(url: string, wantsPictures: boolean): Promise<MediaFile> {
  const key = keyOf(url);
  const { source, contents } = await keep(opening, key, opening.get(key) ?? open(key));
  if (!wantsPictures) return { ...contents, source, footage: null };
  return {
    ...contents,
    source,
    footage: keep(openVideos, likenessOf(key), await contents.footage()),
  };
}

/** Good for laying a video out before it has loaded. Undefined unless such a file has been opened before. */
export function peekFootage(url: string): Footage | null | undefined {
  return openVideos.get(likenessOf(keyOf(url)));
}
