import type { Item } from "../../../design/drawing/drawing.ts";

/** Items, and how much of them and of all before them is left by the fade that follows. */
export interface FadedLayer {
  items: Item[];
  kept: number;
}

/** Each fade is a group around all before it, and readers allow only so many groups in each other. */
export const MOST_FADE_DEPTH = 24;
const UNSEEN = 1 / 512;

function withOpacity(items: Item[], opacity: number): Item[] {
  return items.length === 0 || opacity === 1 ? items : [{ kind: "group", items, opacity }];
}

/**
 * The layers as one list. Those whose opacities in the end differ by less than a step lie side by
 * side, and not in each other, which shows only where they overlap, and by less than that step.
 */
export function joinFaded(layers: FadedLayer[]): Item[] {
  const blocks: { opacity: number; items: Item[] }[] = [];
  let opacity = 1;
  for (const { items, kept } of layers.toReversed()) {
    opacity *= kept;
    if (opacity < UNSEEN) break;
    const block = blocks.at(-1);
    if (!block || block.opacity - opacity > 1 / MOST_FADE_DEPTH) blocks.push({ opacity, items });
    else block.items = withOpacity(items, opacity / block.opacity).concat(block.items);
  }
  return blocks.reduceRight<Item[]>(
    (older, block, index) =>
      withOpacity(older.concat(block.items), block.opacity / (blocks[index - 1]?.opacity ?? 1)),
    [],
  );
}
