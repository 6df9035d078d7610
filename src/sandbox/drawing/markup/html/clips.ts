// A box is cut off by those that it is laid out in, which need not be those that it is stacked in.
import type { Area, Item } from "../../../../design/drawing/drawing.ts";
import { splitOutside } from "../../../css-text.ts";
import { inset, roundedArea } from "../css/rounded-rect.ts";
import { grouped, rectArea } from "../items.ts";
import { fragmentsOf, innerBox, isPlainInline, wholeOf } from "./boxes.ts";
import type { Box } from "./boxes.ts";

/** Beyond any picture. */
const FAR_PX = 20_000;

/** A clip within other clips; null is none at all. */
export type Clip = { area: Area; outer: Clip } | null;

export interface Clipped {
  clip: Clip;
  items: Item[];
}

function chainOf(clip: Clip): NonNullable<Clip>[] {
  return clip ? [...chainOf(clip.outer), clip] : [];
}

/** The innermost clip that all of them are in. */
export function commonClip(clips: Clip[]): Clip {
  const [first = [], ...others] = [...new Set(clips)].map(chainOf);
  return first.findLast((clip) => others.every((chain) => chain.includes(clip))) ?? null;
}

/** In groups for their clips, but for `base` and those around it. */
export function nestClipped(entries: Clipped[], base: Clip): Item[] {
  const depth = chainOf(base).length;
  const root: Item[] = [];
  let open: { clip: Clip; items: Item[] }[] = [];
  for (const entry of entries.filter(({ items }) => items.length > 0)) {
    const chain = chainOf(entry.clip).slice(depth);
    open = open.filter(({ clip }, at) => chain[at] === clip);
    for (const clip of chain.slice(open.length)) {
      const items: Item[] = [];
      (open.at(-1)?.items ?? root).push({ kind: "group", clip: clip.area, items });
      open.push({ clip, items });
    }
    for (const item of entry.items) (open.at(-1)?.items ?? root).push(item);
  }
  return root;
}

/** What a box cuts its content to. */
export function overflowArea(box: Box): Area | null {
  const { style, display } = box;
  const isContained =
    /paint|strict|content/.test(style.contain) || style.contentVisibility === "auto";
  const [cutsAcross, cutsDown] = [style.overflowX, style.overflowY].map(
    (css) => isContained || css !== "visible",
  );
  const cannotCut = isPlainInline(box) || /^table-(row|header|footer|column)/.test(display);
  if (!(cutsAcross || cutsDown) || cannotCut) return null;
  const margin = /auto|scroll|hidden/.test(style.overflow)
    ? []
    : splitOutside(style.overflowClipMargin ?? "", " ");
  const keyword = margin.find((word) => word.endsWith("-box")) ?? "padding-box";
  const fragments = fragmentsOf(box);
  const edge = innerBox(fragments.length === 1 ? fragments[0]! : wholeOf(box), keyword);
  if (cutsAcross && cutsDown)
    return roundedArea(inset(edge, -(parseFloat(margin.at(-1) ?? "") || 0)));
  const open = cutsAcross ? { y: -FAR_PX, height: 2 * FAR_PX } : { x: -FAR_PX, width: 2 * FAR_PX };
  return rectArea({ ...edge, ...open });
}

/** For the old `clip: rect()`. */
export function clipToRect(box: Box, items: Item[]): Item[] {
  const sides = /^rect\((.*)\)$/.exec(box.style.getPropertyValue("clip"))?.[1]?.split(", ");
  if (!sides || !/absolute|fixed/.test(box.style.position)) return items;
  const { x, y, width, height } = wholeOf(box).border;
  const [top = 0, right = 0, bottom = 0, left = 0] = sides.map((css, at) =>
    css === "auto" ? [0, width, height, 0][at] : parseFloat(css),
  );
  if (right <= left || bottom <= top) return [];
  return grouped(items, {
    clip: rectArea({ x: x + left, y: y + top, width: right - left, height: bottom - top }),
  });
}
