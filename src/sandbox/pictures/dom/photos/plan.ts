// Decides how each photo of a frame gets into its picture. The snapshot is laid out for that. The
// live page would not do: what it has loaded by now depends on how the frame was reached.
import type { Size } from "../../../../design/limits.ts";
import type { Attachment } from "../attachments.ts";
import type { Loaded } from "../embed.ts";
import { blurRadius } from "../glass-backdrops.ts";
import { layOutSnapshot } from "../show.ts";
import type { Snapshot } from "../snapshot.ts";
import { appendStyle, important } from "../tree-copy.ts";
import { inLayout } from "../unseen-layout.ts";
import { cutOverlay, fillsPicture } from "./backdrop.ts";
import { isLifted, lift } from "./lift.ts";
import type { Lifted } from "./lift.ts";
import { MarkupEditor } from "./markup-editor.ts";
import { matteOf, mostMattesIn, sortIntoMattes } from "./matte.ts";
import type { Matte } from "./matte.ts";
import { urlsWithOtherUses } from "./other-uses.ts";
import { openPhoto } from "./photo.ts";
import type { Photo } from "./photo.ts";
import { fittingOf, standInFor } from "./stand-in.ts";
import { findUses, scaleOf } from "./uses.ts";
import type { Use } from "./uses.ts";
import { isPhoto, totalWeight } from "./weight.ts";

export interface Plan {
  /** It fills the picture, under all else. */
  backdrop: Lifted | null;
  /** What lies over that. Its photos are copies at the size that is drawn, but for those of the mattes. */
  overlay: Loaded;
  mattes: Matte[];
  /** By the index of their attachments. */
  photos: (Photo | null)[];
}

/** The uses that are seen in the overlay. */
type Shown = Map<Photo, Use[]>;

/** What one more drawing of the markup costs, apart from its files. */
const DRAWING_WEIGHT = 150_000;
/** Lifted photos need several sheets of the picture's size. */
const MOST_LIFTED_PIXELS = 4096 * 3072;
/** A blur of this many pixels hides that a copy has fewer pixels than the file. */
const SMOOTH_RADIUS_PX = 4;

function untilLoaded(svg: Element): Promise<unknown> {
  const coming = [...svg.querySelectorAll("img")].filter((image) => !image.complete);
  return Promise.all(
    coming.map((image) => new Promise((resolve) => (image.onload = image.onerror = resolve))),
  );
}

/** For a photo that stays in the markup. */
function neededScale(use: Use, scale: number): number {
  if (!use.isFlat) return Infinity;
  const radiusPx =
    blurRadius(getComputedStyle(use.element).filter) *
    Math.hypot(use.matrix.a, use.matrix.b) *
    scale;
  return scaleOf(use) * scale * Math.min(1, SMOOTH_RADIUS_PX / radiusPx);
}

async function cutBackdrop(
  uses: Lifted[],
  svg: Element,
  size: Size,
  editor: MarkupEditor,
): Promise<Lifted | null> {
  const filling = uses.find((use) => fillsPicture(use, size));
  if (!filling || !(await filling.photo.isOpaque())) return null;
  return cutOverlay(filling, svg, size, editor) ? filling : null;
}

async function findMattes(shown: Shown, svg: Element): Promise<Matte[]> {
  const candidates: Matte[] = [];
  for (const [photo, uses] of shown) {
    if (uses.every(isLifted) && fittingOf(uses))
      candidates.push({ photos: [photo], uses, isOpaque: await photo.isOpaque() });
  }
  return candidates.length > 0 ? sortIntoMattes(candidates, mostMattesIn(svg)) : [];
}

/** Whether the further drawings cost less than embedding the mattes' photos would. */
function areMattesQuicker({ overlay, mattes, photos }: Plan): boolean {
  const spared = totalWeight(overlay.items.filter((_, at) => matteOf(mattes, photos[at])));
  const drawings = mattes.reduce((sum, { isOpaque }) => sum + (isOpaque ? 1 : 2), 0);
  return spared > drawings * (DRAWING_WEIGHT + totalWeight(overlay.items) - spared);
}

/** Swaps each photo that has no matte for a copy, or for a stand-in if nothing of it is left to show. */
async function lighten(plan: Plan, shown: Shown, scale: number): Promise<Plan> {
  const items = [...plan.overlay.items];
  for (const [at, photo] of plan.photos.entries()) {
    if (!photo || matteOf(plan.mattes, photo)) continue;
    const uses = shown.get(photo);
    const fitting = uses && fittingOf(uses);
    if (!uses) items[at] = standInFor(photo, "none");
    else if (fitting)
      items[at] = await photo.copyFor(
        Math.max(...uses.map((use) => neededScale(use, scale))),
        fitting,
      );
  }
  return { ...plan, overlay: { ...plan.overlay, items } };
}

async function planLayout(
  svg: Element,
  loaded: Loaded,
  urls: string[],
  size: Size,
  scale: number,
): Promise<Plan> {
  const stuck = urlsWithOtherUses(svg, urls);
  const photos = await Promise.all(
    loaded.items.map(async (item, at) =>
      isPhoto(item) && !stuck.has(urls[at]!) ? openPhoto(item) : null,
    ),
  );
  const byUrl = new Map(photos.flatMap((photo, at) => (photo ? [[urls[at]!, photo]] : [])));
  const mayLift = size.width * size.height * scale ** 2 <= MOST_LIFTED_PIXELS;
  const uses = findUses(svg, byUrl, urls).map((use) => (mayLift && lift(use, size)) || use);
  const editor = new MarkupEditor(loaded.markup, svg);
  const backdrop = await cutBackdrop(uses.filter(isLifted), svg, size, editor);
  const left = uses.filter((use) => use !== backdrop && !(isLifted(use) && !use.bounds));
  const shown = Map.groupBy(left, ({ photo }) => photo);

  const mattes = await findMattes(shown, svg);
  let plan = await lighten({ backdrop, overlay: loaded, mattes, photos }, shown, scale);
  if (!areMattesQuicker(plan)) plan = await lighten({ ...plan, mattes: [] }, shown, scale);
  for (const { element, tone } of plan.mattes.flatMap((matte) => matte.uses))
    // It stays a stacking context.
    if (tone !== "none") appendStyle(editor.copyOf(element), important("filter: opacity(1)"));
  return { ...plan, overlay: { ...plan.overlay, markup: editor.toString() } };
}

/** `scale` is how many pixels are drawn for each of the picture's own. */
export function planPhotos(
  snapshot: Snapshot,
  items: Attachment[],
  size: Size,
  scale: number,
): Promise<Plan> {
  return inLayout(async (place) => {
    const urls = await layOutSnapshot(place, snapshot, items, size);
    const svg = place.firstElementChild!;
    await untilLoaded(svg);
    return planLayout(svg, { markup: snapshot.markup, items }, urls, size, scale);
  });
}
