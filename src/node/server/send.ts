import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { lookup } from "mrmime";

export function sendText(
  response: ServerResponse,
  status: number,
  text: string,
  type = "text/plain",
): void {
  response.writeHead(status, {
    "Content-Type": `${type}; charset=utf-8`,
    "Cache-Control": "no-store",
  });
  response.end(text);
}

export function sendMissing(response: ServerResponse): void {
  sendText(response, 404, "There is no such file.");
}

/** The bytes that a request asks for, both ends included. Null for all: a server may ignore any range. */
function rangeOf({ req }: ServerResponse, size: number): { start: number; end: number } | null {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(req.headers.range ?? "") ?? [];
  const range = { start: Number(first), end: Math.min(Number(last || Infinity), size - 1) };
  return range.start <= range.end ? range : null;
}

/** `name` gives the type, where the path does not. */
export async function sendFile(
  response: ServerResponse,
  path: string,
  {
    name = path,
    cacheControl = "no-store",
  }: { name?: string; cacheControl?: string | undefined } = {},
): Promise<void> {
  const stats = await stat(path).catch(() => null);
  if (!stats?.isFile()) return sendMissing(response);
  const range = rangeOf(response, stats.size);
  response.writeHead(range ? 206 : 200, {
    "Content-Type": lookup(name) ?? "application/octet-stream",
    "Content-Length": range ? range.end - range.start + 1 : stats.size,
    ...(range && { "Content-Range": `bytes ${range.start}-${range.end}/${stats.size}` }),
    "Accept-Ranges": "bytes",
    "Cache-Control": cacheControl,
  });
  await pipeline(createReadStream(path, { ...range }), response);
}

/** Sends the file that a decoded URL path names below `folder`. Hidden files stay hidden. */
export async function sendFrom(
  response: ServerResponse,
  folder: string,
  path: string,
  cacheControl?: string,
): Promise<void> {
  const parts = path.split(/[/\\]/);
  if (parts.some((part) => part.startsWith("."))) return sendMissing(response);
  await sendFile(response, join(folder, ...parts), { cacheControl });
}
