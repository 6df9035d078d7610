import { blobBytes, staticBytes } from "../../design/files/file-bytes.ts";
import type { Bytes } from "../../design/files/video-structure.ts";
import { isStaticUrl, staticUrlPath } from "../../design/files/static-url.ts";
import type { SoundSource } from "../../design/look/soundtrack.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { quote } from "../../design/problems/wording.ts";
import type { DesignBundle } from "../../protocol/project.ts";
import type { Project } from "../project.ts";

/** Where a `/static/` URL is looked up. The version tells when the file may have changed. */
export interface SoundOrigin {
  project: Project;
  bundle: Pick<DesignBundle, "version">;
}

export type MediaSource = Bytes & { name: string };

export function sourceName(source: SoundSource): string {
  if (typeof source !== "string") return source.name;
  return source.startsWith("data:") ? "The imported sound" : source;
}

function readBlob(blob: Blob): Promise<ArrayBuffer> {
  return blob.arrayBuffer();
}

/** A source may come from design code, so no URL is fetched that leads outside `static/`. */
export async function openSource(
  { project }: SoundOrigin,
  source: SoundSource,
): Promise<MediaSource> {
  const name = sourceName(source);
  if (typeof source !== "string") return { ...blobBytes(name, source, readBlob), name };
  if (source.startsWith("data:"))
    return { ...blobBytes(name, await (await fetch(source)).blob(), readBlob), name };
  if (!isStaticUrl(source)) {
    throw new UsageError(
      `${quote(source)} is outside the project, so it cannot be a sound. Put the file in static/, or upload it.`,
    );
  }
  const path = staticUrlPath(source);
  const bytes = await staticBytes(path, (range) => project.readStaticPart(path, range), readBlob);
  if (bytes) return { ...bytes, name };
  throw new UsageError(
    `There is no /static/${path}: check the name against the project's static folder.`,
  );
}
