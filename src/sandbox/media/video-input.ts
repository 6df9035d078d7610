import { noPicturesError } from "../../design/files/video-errors.ts";
import { ProblemError } from "../../design/problems/problem.ts";
import { setAttribute } from "../natives.ts";
import { staticPath } from "../static-files.ts";
import { openMediaFile } from "./files/media-file.ts";
import type { MediaFile } from "./files/media-file.ts";

export interface VideoInput {
  url: string;
  file: MediaFile;
  loop: boolean;
  muted: boolean;
}

const inputs = new WeakMap<object, VideoInput>();
/** Every message brings new File objects. */
const uploadUrls = new Map<string, string>();
const decodable = new WeakSet<object>();

function urlOf(source: File | string): string {
  if (typeof source === "string") return source;
  const id = [source.name, source.size, source.lastModified].join("\n");
  if (!uploadUrls.has(id)) uploadUrls.set(id, URL.createObjectURL(source));
  return uploadUrls.get(id)!;
}

/** The input that an element stands for, if any. */
export function videoInputOf(value: unknown): VideoInput | undefined {
  return inputs.get(value as object);
}

/** A design may change its element, so each run makes its own. */
export function createInputElement(input: VideoInput): HTMLVideoElement {
  const video = document.createElement("video");
  Object.assign(video, { loop: input.loop, defaultMuted: input.muted, playsInline: true });
  setAttribute(video, "src", input.url);
  inputs.set(video, input);
  return video;
}

/** It rejects with a problem that names the file. */
export async function openVideoInput(
  source: File | string,
  options: Pick<VideoInput, "loop" | "muted">,
): Promise<HTMLVideoElement> {
  const url = urlOf(source);
  const file = await openMediaFile(url, true);
  const name = source instanceof File ? source.name : (staticPath(url) ?? url);
  if (!file.footage) throw new ProblemError({ headline: noPicturesError(name) });
  if (!decodable.has(file.footage)) await file.footage.stillAt(0);
  decodable.add(file.footage);
  // This one is for `validation` to read. It is the runs' copies that are heard.
  return Object.assign(createInputElement({ url, file, ...options }), { defaultMuted: true });
}
