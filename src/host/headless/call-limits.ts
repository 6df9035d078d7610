// What a call from a stranger may not do. Such a call has `limits`.
import { isStaticUrl, staticUrlPath } from "../../design/files/static-url.ts";
import { isFontFile } from "../../design/inputs/font.ts";
import { mapFileTexts } from "../../design/inputs/item-files.ts";
import { valueFromText } from "../../design/inputs/read-value.ts";
import { isTableUrl } from "../../design/inputs/table.ts";
import { viewportOf } from "../../design/inputs/values.ts";
import { formatCount } from "../../design/limits.ts";
import type { Size } from "../../design/limits.ts";
import { trackOf } from "../../design/look/keyframes.ts";
import type { Look } from "../../design/look/look.ts";
import type { InputSpec, InputValues, Manifest } from "../../design/manifest/manifest.ts";
import { scaledSize } from "../../design/output/export-options.ts";
import { formatOf } from "../../design/output/formats.ts";
import { UsageError } from "../../design/problems/problem.ts";
import { quote } from "../../design/problems/wording.ts";
import { takesFile } from "../../design/table/cells.ts";
import type { CallLimits, DesignCall, ExportProgress, RenderCall } from "../../protocol/render.ts";
import type { Composition } from "../composition.ts";

function assertStatic(input: string, text: string): void {
  const path = isStaticUrl(text) ? staticUrlPath(text) : null;
  if (path !== null && !/[\\\p{Cc}]|(^|\/)\./u.test(path)) return;
  throw new UsageError(
    `--input ${input}: A file cannot be named as ${quote(text)}.`,
    "Name one of the project's as /static/…, or POST a look with an upload.",
  );
}

function namesFile({ type }: InputSpec, text: string): boolean {
  if (type === "font") return isFontFile(text);
  return type === "table" ? isTableUrl(text) : text !== "";
}

/** The values of the inputs that take files: their text is a URL here, and not a path. */
export function fileUrlsOf({ inputs: specs }: Manifest, { inputs }: DesignCall): InputValues {
  const values = specs.filter(takesFile).flatMap((spec) => {
    const texts = inputs.filter(({ name }) => name === spec.name).map(({ text }) => text);
    if (texts.length === 0) return [];
    return [[spec.name, spec.multiple ? texts : valueFromText(spec, texts.at(-1)!)]];
  });
  return Object.fromEntries(values);
}

/** Call it before a sandbox sees the values: it would fetch a URL. */
export function assertStaticFilesOnly(
  { inputs: specs, presets }: Manifest,
  { inputs, keyframes }: Pick<Look, "inputs" | "keyframes">,
): void {
  for (const spec of specs) {
    const { name } = spec;
    const keyed = trackOf(keyframes, name)?.map(({ value }) => value) ?? [];
    for (const value of [inputs[name] ?? null, ...keyed]) {
      if (presets.some(({ values }) => values[name] === value)) continue;
      mapFileTexts(spec, value, (text, holder) => {
        if (namesFile(holder, text)) assertStatic(name, text);
        return text;
      });
    }
  }
}

export function assertPixels({ width, height }: Size, { pixels }: CallLimits): void {
  if (width * height <= pixels) return;
  throw new UsageError(
    `The picture would be ${width} × ${height} px; this server's limit is ${pixels / 1e6} megapixels.`,
    "Ask for a smaller size or scale, or raise --max-megapixels.",
  );
}

function assertFrames(frames: number, limits: CallLimits): void {
  if (frames <= limits.frames) return;
  throw new UsageError(
    `It needs more than this server's limit of ${formatCount(limits.frames)} frames.`,
    "Ask for a shorter or earlier --range, or raise --max-frames.",
  );
}

/** Refuses what is known before anything is drawn. Frames that lead up to the first count too. */
export function assertCallFits(call: RenderCall, { manifest, look }: Composition): void {
  const { limits, range, options } = call;
  if (!limits) return;
  const isVideo = formatOf(call.format).kind === "video";
  const length = manifest.timeline?.frames ?? (manifest.isEndless ? Infinity : 0);
  assertFrames(range?.end ?? (isVideo ? length : 0), limits);
  const size = viewportOf(look.inputs);
  if (size.width === look.inputs.width && size.height === look.inputs.height)
    assertPixels(scaledSize(size, options.scale), limits);
}

/** Refuses a design whose length comes to light as it plays. */
export function assertProgressFits({ limits }: RenderCall, progress: ExportProgress): void {
  if (limits) assertFrames(Math.max(progress.doneFrames, progress.totalFrames ?? 0), limits);
}
