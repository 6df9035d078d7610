import { join } from "node:path";
import { formatOf } from "../../design/output/formats.ts";
import type { FrameRange } from "../../design/output/frame-range.ts";
import { splitRange } from "../../design/output/split-range.ts";
import { addUpProgress } from "../../protocol/part-progress.ts";
import type { PageEvent } from "../../protocol/render.ts";
import { scratchFolder } from "../scratch-folder.ts";
import { tempFolder } from "../temp-folder.ts";
import type { LocalRenderer } from "./local-renderer.ts";
import { writeWhole } from "./output-file.ts";
import type { Renderer, RenderTask } from "./renderer.ts";

/** The first part that fails ends the others. They are silent, since the join mixes the sound. */
async function renderParts(
  renderer: Renderer,
  task: RenderTask,
  parts: FrameRange[],
  paths: string[],
): Promise<void> {
  const report = addUpProgress(parts, (progress) =>
    task.onEvent({ type: "progress", ...progress }),
  );
  const failed = new AbortController();
  let failure: { error: unknown } | undefined;
  await Promise.all(
    parts.map(async (range, index) => {
      try {
        await renderer.render({
          call: {
            ...task.call,
            options: { ...task.call.options, mute: true },
            range,
            seek: "direct",
          },
          path: paths[index]!,
          onEvent: (event) =>
            event.type === "progress" ? report(index, event) : task.onEvent(event),
          signal: AbortSignal.any([failed.signal, task.signal]),
        });
      } catch (error) {
        failure ??= { error };
        failed.abort();
      }
    }),
  );
  if (failure) throw failure.error;
}

export interface Rendered {
  frames: number;
  parts: number;
}

/**
 * Renders a long video of a pure design as about `share` ranges at once, and joins their packets
 * in `local`. Anything else is rendered in one piece.
 */
export async function renderSplit(
  local: LocalRenderer,
  renderer: Renderer,
  task: RenderTask,
  share: number,
): Promise<Rendered> {
  const { call, path, onEvent } = task;
  const maySplit = share > 1 && formatOf(call.format).codecs !== undefined;
  const pure = maySplit ? await local.use((studio) => studio.findPureRange(call, onEvent)) : null;
  const parts = pure ? splitRange(pure.range, pure.frameRate, share) : [];
  if (!pure || parts.length < 2) return { frames: await renderer.render(task), parts: 1 };

  const frames = pure.range.end - pure.range.start;
  const scratch = scratchFolder(join(tempFolder(), "parts-"));
  const paths = parts.map((_, index) => join(scratch.path, `${index}.${call.format}`));
  try {
    await writeWhole(path, async (output) => {
      const joining = { ...call, joined: pure.range, parts: paths, playsMedia: false };
      const onPartEvent = (event: PageEvent): void => {
        joining.playsMedia ||= event.type === "playing";
        onEvent(event);
      };
      await renderParts(renderer, { ...task, onEvent: onPartEvent }, parts, paths);
      await local.use((studio) => studio.join(joining, output, onEvent));
    });
    return { frames, parts: parts.length };
  } finally {
    scratch.remove();
  }
}
