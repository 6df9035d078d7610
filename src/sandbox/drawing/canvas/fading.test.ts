import { expect, test } from "vitest";
import type { Item } from "../../../design/drawing/drawing.ts";
import { joinFaded, MOST_FADE_DEPTH } from "./fading.ts";

function leavesOf(
  items: Item[],
  opacity = 1,
  depth = 0,
): { id: number; opacity: number; depth: number }[] {
  return items.flatMap((item) =>
    item.kind === "group"
      ? leavesOf(item.items, opacity * item.opacity!, depth + 1)
      : [{ id: item.opacity!, opacity, depth }],
  );
}

test.each([0.5, 0.96, 0.995])(
  "layers that each keep %d stay in order, and in few groups",
  (kept) => {
    const count = 400;
    const layers = Array.from({ length: count }, (_, id) => ({
      items: [{ kind: "shape", path: [], opacity: id } satisfies Item],
      kept,
    }));
    const leaves = leavesOf(joinFaded(layers));
    const first = count - leaves.length;
    expect(first === 0 || kept ** (count - first + 1) < 1 / 255).toBe(true);
    for (const [index, { id, opacity, depth }] of leaves.entries()) {
      expect(id).toBe(first + index);
      expect(opacity).toBeCloseTo(kept ** (count - id), 9);
      expect(depth).toBeLessThanOrEqual(MOST_FADE_DEPTH + 1);
    }
  },
);
