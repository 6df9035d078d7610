import { LIMITS } from "../../design/limits.ts";
import { filesOf, profilePathOf } from "../../protocol/render.ts";
import type { RenderCall } from "../../protocol/render.ts";
import type { ExportJob } from "../export/export-job.ts";
import { compositionOf, fetchFile, sourcesOf } from "./call-composition.ts";
import type { Sources } from "./call-composition.ts";
import type { HeadlessJob } from "./job.ts";

/** Enough for the files that rows share, such as a logo for each kind of guest. */
const MOST_KEPT_FILES = 16;

/** A file that is the same object as in the row before is not opened again. */
function sharedSources(call: RenderCall): Sources {
  const indexes = new Map(filesOf(call).map((text, index) => [text, index]));
  const kept = new Map<string, File>();
  return {
    ...sourcesOf(call),
    async fetchFile(input, _, mostBytes) {
      const { text } = input;
      const file = kept.get(text) ?? (await fetchFile(input, indexes.get(text)!, mostBytes));
      kept.delete(text);
      kept.set(text, file);
      if (kept.size > MOST_KEPT_FILES) kept.delete(kept.keys().next().value!);
      return file;
    },
  };
}

/** The call's rows and profile, as an export takes them. */
export async function pagesOf(
  call: RenderCall,
  { composition, loaded: sandbox, manifest, onNotice }: HeadlessJob,
): Promise<Pick<ExportJob, "options" | "rows">> {
  const sources = sharedSources(call);
  const loaded = { ...composition, sandbox, manifest };
  const rows = call.rows?.map(({ label, ...row }) => ({
    label,
    open: () => compositionOf(loaded, { ...call, ...row }, onNotice, sources),
  }));
  const text = profilePathOf(call);
  if (text === undefined) return { options: call.options, rows };
  const profile = await sources.fetchFile({ text }, 0, LIMITS.uploadBytes);
  return { options: { ...call.options, print: { ...call.options.print, profile } }, rows };
}
