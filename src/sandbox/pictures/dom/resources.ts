import { ProblemError } from "../../../design/problems/problem.ts";
import { unreachable } from "../../environment/request-globals.ts";
import { blobOfUrl } from "../../media/files/object-urls.ts";
import { readDataUrl, realFetch, responseBlob } from "../../natives.ts";
import { missingStaticFile, staticPath } from "../../static-files.ts";
import type { StaticFiles } from "../../static-files.ts";

interface Services {
  files: StaticFiles;
  notify: (text: string) => void;
}

const MOST_FETCHED = 256;
const MOST_FETCHED_URL_LENGTH = 64 * 1024 * 1024;

let services: Services | undefined;
/** In the order of their last use. */
const fetched = new Map<string, Promise<Blob>>();
let fetchedUrlLength = 0;
const dataUrls = new WeakMap<Blob, Promise<string>>();

/** Gives pictures their way to the `static/` folder and to the designer. */
export function connectResources(given: Services): void {
  services = given;
}

/** For a part that the picture is drawn without, such as a font that did not load. */
export function reportMissing(error: unknown): void {
  services?.notify((error as Error).message);
}

/** For what a picture cannot hold as the live page has it. */
export function reportLimit(text: string): void {
  services?.notify(text);
}

function forget(url: string): void {
  if (fetched.delete(url)) fetchedUrlLength -= url.length;
}

async function download(url: string): Promise<Blob> {
  const response = await realFetch(url).catch(() => null);
  if (response?.ok) return responseBlob(response);
  forget(url);
  const headline = url.startsWith("data:")
    ? `The data URL that starts ${url.slice(0, 40)} is malformed. Check how it is encoded.`
    : unreachable(url);
  throw new ProblemError({ headline });
}

export function isFetched(url: string): boolean {
  return fetched.has(url);
}

/** The same URL gives the same Blob, fetched once. It rejects with a problem that names the URL. */
export async function loadResource(url: string): Promise<Blob> {
  const path = staticPath(url);
  if (path !== null) {
    const file = await services?.files.get(path);
    if (!file) throw new ProblemError({ headline: missingStaticFile(path) });
    return file.blob;
  }
  // A design may make a new URL for the same file in every frame.
  const own = blobOfUrl(url);
  const blob = fetched.get(url) ?? (own ? Promise.resolve(own) : download(url));
  forget(url);
  for (const oldest of fetched.keys()) {
    if (fetched.size < MOST_FETCHED && fetchedUrlLength < MOST_FETCHED_URL_LENGTH) break;
    forget(oldest);
  }
  fetched.set(url, blob);
  fetchedUrlLength += url.length;
  return blob;
}

/** It holds no character that XML, CSS or a URL would need escaped. */
export function toDataUrl(blob: Blob): Promise<string> {
  const type = /^[\w.+-]+\/[\w.+-]+/.exec(blob.type)?.[0];
  const url = dataUrls.get(blob) ?? readDataUrl(blob.slice(0, blob.size, type));
  dataUrls.set(blob, url);
  return url;
}
