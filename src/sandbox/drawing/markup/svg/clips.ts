// Clip paths and masks that are SVG elements.
import type { Item } from "../../../../design/drawing/drawing.ts";
import { IDENTITY, multiply } from "../../../../design/drawing/matrix.ts";
import { transformPath } from "../../../../design/drawing/path.ts";
import { grouped, rectArea } from "../items.ts";
import type { Bounds, Context } from "./context.ts";
import { findDefinition, Lineage, regionOf } from "./definitions.ts";
import { listMatrix, unitMatrix } from "./geometry.ts";

export function clipped(
  items: Item[],
  link: string,
  context: Context,
  bounds: Bounds,
  seen: Element[] = [],
): Item[] {
  const clip = findDefinition(context.scene, link);
  if (!(clip instanceof SVGClipPathElement) || seen.includes(clip)) return items;
  const shapes = context.readDefinition(clip, { ...context, isSilhouette: true });
  if (!shapes) return items;
  const [only] = shapes;
  if (!only) return [];
  const isByBox = clip.getAttribute("clipPathUnits") === "objectBoundingBox";
  const transform = multiply(
    listMatrix(clip.transform) ?? IDENTITY,
    isByBox ? unitMatrix(bounds()) : undefined,
  );
  const cut =
    shapes.length === 1 && only.kind === "shape"
      ? grouped(items, {
          clip: {
            path: transformPath(multiply(transform, only.transform), only.path),
            isEvenOdd: only.isEvenOdd,
          },
        })
      : grouped(items, { mask: { by: "alpha", items: grouped(shapes, { transform }) } });
  return clipped(cut, getComputedStyle(clip).clipPath, context, bounds, [...seen, clip]);
}

export function masked(items: Item[], link: string, context: Context, bounds: Bounds): Item[] {
  const mask = findDefinition(context.scene, link);
  if (!(mask instanceof SVGMaskElement)) return items;
  const content = context.readDefinition(mask, context);
  if (!content) return items;
  const box = mask.getAttribute("maskUnits") === "userSpaceOnUse" ? null : bounds();
  const lineage = new Lineage(context.scene, mask, (each) => each instanceof SVGMaskElement);
  const region = regionOf(lineage, box, context.viewport, [-0.1, 1.2]);
  if (content.length === 0 || !(region.width > 0 && region.height > 0)) return [];
  const isByBox = mask.getAttribute("maskContentUnits") === "objectBoundingBox";
  return grouped(items, {
    clip: rectArea(region),
    mask: {
      by: getComputedStyle(mask).maskType === "alpha" ? "alpha" : "luminance",
      items: grouped(content, { transform: isByBox ? unitMatrix(bounds()) : undefined }),
    },
  });
}
