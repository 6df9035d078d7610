// A canvas composites each call with all before it. A drawing says the same with groups and masks.
import type { Item } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { rectPath } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import { BackdropPatches } from "./backdrop-patches.ts";
import { contains, grow, rectOfPath, wholeOf } from "./bounds.ts";
import { BLACK, PLAIN } from "./commands.ts";
import type { Command } from "./commands.ts";
import { joinFaded } from "./fading.ts";
import type { FadedLayer } from "./fading.ts";
import { layer } from "./layering.ts";
import type { Layering } from "./layering.ts";
import { maskAround, masked } from "./masks.ts";
import { evenAlpha, isSolid, keptBy } from "./passes.ts";
import type { Pass } from "./passes.ts";

/** The path of a pass that is one opaque fill, for which a clip can stand. */
function plainPath([command, other]: Command[]): Path | null {
  if (other || command?.kind !== "path" || command.line) return null;
  return evenAlpha(command) === 1 && !command.effects.clip && isSolid(command)
    ? command.path
    : null;
}

function withHole(items: Item[], hole: Rect, whole: Rect): Item[] {
  if (items.length === 0 || contains(hole, whole)) return [];
  const path = [...rectPath(grow(whole, 1)), ...rectPath(hole)];
  return [{ kind: "group", items, clip: { path, isEvenOdd: true }, isIsolated: hasBlend(items) }];
}

export function hasBlend(items: Item[]): true | undefined {
  const blends = (item: Item): boolean =>
    item.blend !== undefined ||
    (item.kind === "group" && !item.isIsolated && !item.mask && item.items.some(blends));
  return items.some(blends) || undefined;
}

/** Outside its clip, a command that keeps only its own shape changes nothing. */
async function keepMask(command: Command, how: Layering): Promise<Item[]> {
  const shape = await layer([command], how);
  const { clip } = command.effects;
  if (!clip) return shape;
  const whole = wholeOf(how.size);
  const common = { path: rectPath(whole), transform: command.transform, line: null };
  const open = await layer(
    [{ kind: "path", ...common, style: BLACK, effects: { ...PLAIN, clip } }],
    how,
  );
  const sheet: Item = { kind: "shape", path: common.path, fill: BLACK };
  return [masked([sheet], maskAround(open, whole)), ...shape];
}

/** The items so far, after a pass that does more than lie over them. */
async function apply({ kind, commands }: Pass, items: Item[], how: Layering): Promise<Item[]> {
  const whole = wholeOf(how.size);
  const path = plainPath(commands);
  if (kind === "behind") {
    const front: Item[] = hasBlend(items) ? [{ kind: "group", items, isIsolated: true }] : items;
    return (await layer(commands.toReversed(), how)).concat(front);
  }
  if (items.length === 0) return kind === "outside" ? layer(commands, how) : [];
  if (kind === "keep") {
    const { isEvenOdd } = commands[0] as { isEvenOdd?: boolean };
    if (path?.length === 0) return [];
    if (path)
      return [{ kind: "group", items, clip: { path, isEvenOdd }, isIsolated: hasBlend(items) }];
    return [masked(items, { by: "alpha", items: await keepMask(commands[0]!, how) })];
  }
  const hole = kind === "erase" && path ? rectOfPath(path) : null;
  if (hole) return withHole(items, hole, whole);
  const added = await layer(commands, how);
  if (kind === "erase") return [masked(items, maskAround(added, whole))];
  if (kind === "outside") return [masked(added, maskAround([{ kind: "group", items }], whole))];
  const inside = masked(added, { by: "alpha", items });
  if (kind === "inside") return [inside];
  // Solid paint takes the place of what it lies on, which matters where that is translucent.
  return commands.every(isSolid)
    ? [masked(items, maskAround(added, whole)), inside]
    : items.concat(inside);
}

export async function compose(passes: Pass[], how: Layering): Promise<Item[]> {
  let faded: FadedLayer[] = [];
  let items: Item[] = [];
  const settle = (): Item[] => {
    if (faded.length > 0) items = joinFaded([...faded, { items, kept: 1 }]);
    faded = [];
    return items;
  };
  let patches: BackdropPatches | undefined;
  for (const [index, pass] of passes.entries()) {
    if (pass.kind === "over") {
      items = items.concat(await layer(pass.commands, how));
    } else if (pass.kind === "fade") {
      faded.push({ items, kept: keptBy(pass) });
      items = [];
    } else if (pass.kind === "pixels") {
      patches ??= new BackdropPatches(passes, how.size, how.scale);
      const { image, hole } = await patches.patchFor(index);
      items = (hole ? withHole(settle(), hole, wholeOf(how.size)) : items).concat(image);
      for (const reason of pass.reasons) how.notify(reason);
    } else items = await apply(pass, settle(), how);
  }
  patches?.close();
  return settle();
}
