import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { Readable } from "node:stream";
import type { Format } from "../../design/output/formats.ts";
import { HttpError } from "./http-error.ts";
import type { CachedFile } from "./render-cache.ts";

export interface FileAnswer {
  file: CachedFile;
  format: Format;
  design: string;
  /** With its quotes. */
  etag: string;
}

/** Opened by its URL, an SVG is a page of this origin. */
const SVG_POLICY = "sandbox; default-src data:; style-src 'unsafe-inline' data:; script-src 'none'";
/** Proxies refuse much longer headers. */
const MOST_NOTICE_CHARACTERS = 3000;
const MOST_BYTES_AT_ONCE = 2 ** 20;

/** Plain ASCII, whatever the notices quote. */
function noticesHeader(notices: string[]): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  for (let count = notices.length; ; count--) {
    const more = count < notices.length ? [`And ${notices.length - count} more.`] : [];
    const text = JSON.stringify([...notices.slice(0, count), ...more]).replace(/[^ -~]/g, escape);
    if (text.length <= MOST_NOTICE_CHARACTERS) return text;
  }
}

/** First and last byte. Null is the whole file, as for several ranges or a header that makes no sense. */
export function readByteRange(header: string | null, size: number): [number, number] | null {
  const [, first = "", last = ""] = /^bytes=(\d*)-(\d*)$/i.exec(header?.trim() ?? "") ?? [];
  if (first + last === "" || (first && last && Number(last) < Number(first))) return null;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  if (start < size) return [start, first && last ? Math.min(Number(last), size - 1) : size - 1];
  const headers = { "Content-Range": `bytes */${size}` };
  throw new HttpError("range", `The file has only ${size} bytes.`, headers);
}

export async function fileResponse(request: Request, answer: FileAnswer): Promise<Response> {
  const { file, format, design, etag } = answer;
  const asked = request.headers;
  const headers: Record<string, string> = {
    ETag: etag,
    "Cache-Control": asked.has("authorization") ? "private, no-cache" : "no-cache",
  };
  const held = asked.get("if-none-match")?.split(/\s*,\s*/) ?? [];
  if (request.method !== "POST" && held.some((tag) => [etag, `W/${etag}`, "*"].includes(tag)))
    return new Response(null, { status: 304, headers });

  const mayCut = request.method === "GET" && (asked.get("if-range") ?? etag) === etag;
  const range = mayCut ? readByteRange(asked.get("range"), file.bytes) : null;
  const [start, end] = range ?? [0, file.bytes - 1];
  Object.assign(headers, {
    "Content-Type": format.mimeType,
    "Content-Length": String(end - start + 1),
    "Content-Disposition": `inline; filename="${design.replace(/[^\w.-]+/g, "_")}.${format.id}"`,
    "Accept-Ranges": "bytes",
    ...(range && { "Content-Range": `bytes ${start}-${end}/${file.bytes}` }),
    ...(format.id === "svg" && { "Content-Security-Policy": SVG_POLICY }),
    ...(file.notices.length > 0 && { "Framewright-Notices": noticesHeader(file.notices) }),
  });
  const init = { status: range ? 206 : 200, headers };
  if (request.method === "HEAD") return new Response(null, init);
  if (file.bytes <= MOST_BYTES_AT_ONCE)
    return new Response((await readFile(file.path)).subarray(start, end + 1), init);
  const stream = Readable.toWeb(createReadStream(file.path, { start, end }));
  return new Response(stream as ReadableStream, init);
}
