// Commands that lie over each other, as items. A filter or a soft shadow becomes an image of its own.
import type { Item } from "../../../design/drawing/drawing.ts";
import { multiply } from "../../../design/drawing/matrix.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import type { Size } from "../../../design/limits.ts";
import { changedBounds, grow, inkBounds, intersect, isEmpty } from "./bounds.ts";
import { shadowBounds, wholeOf } from "./bounds.ts";
import { toItem } from "./command-items.ts";
import type { Contents } from "./command-items.ts";
import type { Command, Shadow } from "./commands.ts";
import { ItemList } from "./item-list.ts";
import { silhouette } from "./masks.ts";
import { blendOf, boundsOf } from "./passes.ts";
import { Patch } from "./rasteriser.ts";

export interface Layering {
  size: Size;
  /** Of the parts that become images. */
  scale: number;
  contents: Contents;
  notify: (text: string) => void;
}

const MOST_CLIP_DEPTH = 24;
const MOST_SHADOWS = 1000;
const MOST_SHADOWED_PAGES = 8;

const SOFT_SHADOW = "A blurred shadow on the canvas became an image, since it has no vector form.";
const MANY_SHADOWS =
  "Shapes with blurred shadows became an image, since the canvas has too many for an image each.";
const MANY_CLIPS = `What the canvas draws inside more than ${MOST_CLIP_DEPTH} clips became an image. Put save() and restore() around each clip.`;

function over(command: Command): Command {
  return { ...command, effects: { ...command.effects, composite: "source-over" } };
}

function hasTooManyShadows(commands: Command[], size: Size): boolean {
  let [count, area] = [0, 0];
  for (const command of commands) {
    if (!command.effects.shadow?.blur) continue;
    const { width, height } = changedBounds(command, size);
    count++;
    area += width * height;
  }
  return count > MOST_SHADOWS || area > MOST_SHADOWED_PAGES * size.width * size.height;
}

/** Why the whole command has to be an image, as a notice. */
function whyPixels({ effects }: Command, hasManyShadows: boolean): string | null {
  if (effects.filter) {
    const names = new Set(effects.filter.match(/(?<![\w-])(?!rgb|hsl|ok|color)[a-z-]+(?=\()/g));
    return `What the canvas draws through the filter ${[...names].join(", ")} became an image, since it has no vector form.`;
  }
  if (hasManyShadows && effects.shadow?.blur) return MANY_SHADOWS;
  return (effects.clip?.depth ?? 0) > MOST_CLIP_DEPTH ? MANY_CLIPS : null;
}

function patchOver(bounds: Rect, { size, scale }: Layering): Patch | null {
  const rect = intersect(grow(bounds, 1), wholeOf(size));
  return isEmpty(rect) ? null : new Patch(rect, scale);
}

/** The shape is painted beside the patch, and casts its shadow from there. */
async function softShadow(command: Command, shadow: Shadow, how: Layering): Promise<Item | null> {
  const ink = inkBounds(command);
  const patch = patchOver(shadowBounds(ink, shadow), how);
  if (!patch) return null;
  const away = Math.ceil(Math.max(0, ink.x + ink.width - patch.rect.x)) + 2;
  const cast = { ...shadow, x: shadow.x + away };
  const alone = over({ ...command, effects: { ...command.effects, clip: null, shadow: cast } });
  await patch.paint([alone], { ...patch.view, x: patch.view.x + away });
  how.notify(SOFT_SHADOW);
  return patch.toItem();
}

function hardShadow(command: Command, { color, x, y }: Shadow, how: Layering): Item {
  const item = silhouette(toItem(command, how.contents), color, grow(inkBounds(command), 1));
  return { ...item, transform: multiply([1, 0, 0, 1, x, y], item.transform) };
}

/** Each is drawn over those before it, with its blend mode if it has one. */
export async function layer(commands: Command[], how: Layering): Promise<Item[]> {
  const list = new ItemList();
  const hasManyShadows = hasTooManyShadows(commands, how.size);
  const needsPixels = (command: Command): boolean => whyPixels(command, hasManyShadows) !== null;
  const lastShadow = commands.findLastIndex(({ effects }) => effects.shadow?.blur);
  for (let index = 0; index < commands.length; index++) {
    const command = commands[index]!;
    const { shadow, clip } = command.effects;
    const blend = blendOf(command);
    if (command.kind === "path" && command.path.length === 0) continue;
    if (needsPixels(command)) {
      const joins = (next: Command | undefined, at: number): boolean =>
        next !== undefined &&
        !blendOf(next) &&
        (needsPixels(next) || (hasManyShadows && at < lastShadow && next.kind !== "text"));
      const start = index;
      while (!blend && joins(commands[index + 1], index + 1)) index++;
      const run = commands.slice(start, index + 1);
      const patch = patchOver(boundsOf(run, how.size), how)!;
      await patch.paint(run.map(over));
      list.add({ ...(await patch.toItem()), blend }, null);
      for (const notice of new Set(run.map((each) => whyPixels(each, hasManyShadows))))
        if (notice) how.notify(notice);
      continue;
    }
    const under = shadow?.blur
      ? await softShadow(command, shadow, how)
      : shadow && hardShadow(command, shadow, how);
    if (under) list.add({ ...under, blend }, clip);
    const item = toItem(command, how.contents);
    if (blend) item.blend = blend;
    list.add(item, clip);
  }
  return list.items;
}
