import type { Group, Item } from "../../../design/drawing/drawing.ts";
import type { Clip } from "./commands.ts";

/** True if the two can be one item: a fill, and then a stroke of the same path or text. */
function isOutlineOf(fill: Item, outline: Item): boolean {
  if (fill.kind === "image" || fill.kind === "group" || fill.kind !== outline.kind) return false;
  if (fill.stroke || outline.fill !== undefined) return false;
  if ([fill, outline].some(({ opacity, blend }) => opacity !== undefined || blend)) return false;
  if (String(fill.transform) !== String(outline.transform)) return false;
  if (fill.kind === "shape") return outline.kind === "shape" && fill.path === outline.path;
  const keys = ["text", "font", "direction", "x", "y"] as const;
  return outline.kind === "text" && keys.every((key) => fill[key] === outline[key]);
}

/** Items from back to front. Those that follow each other in one clip share its group. */
export class ItemList {
  readonly items: Item[] = [];
  /** From the outermost in. */
  readonly #open: { clip: Clip; items: Item[] }[] = [];

  add(item: Item, clip: Clip | null): void {
    const items = this.#listFor(clip);
    const last = items.at(-1);
    if (last && "stroke" in item && isOutlineOf(last, item))
      Object.assign(last, { stroke: item.stroke });
    else items.push(item);
  }

  #listFor(clip: Clip | null): Item[] {
    const depth = clip?.depth ?? 0;
    if (clip && this.#open[depth - 1]?.clip !== clip) {
      const { path, isEvenOdd } = clip;
      const group: Group = { kind: "group", items: [], clip: { path, isEvenOdd } };
      this.#listFor(clip.outer).push(group);
      this.#open.push({ clip, items: group.items });
    }
    this.#open.length = depth;
    return this.#open.at(-1)?.items ?? this.items;
  }
}
