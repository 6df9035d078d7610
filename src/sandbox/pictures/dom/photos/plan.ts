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
import { lift } from "./lift.ts";
import type { Lifted } from "./lift.ts";
import { MarkupEditor } from "./markup-editor.ts";
import { mostMattesIn, sortIntoMattes } from "./matte.ts";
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

async function chooseBackdrop(
  lifted: Lifted[],
  svg: Element,
  size: Size,
  editor: MarkupEditor,
): Promise<Lifted | null> {
  const filling = lifted.find((use) => fillsPicture(use, size));
  return filling && (await filling.photo.isOpaque()) && cutOverlay(filling, svg, size, editor)
    ? filling
    : null;
}

/** None where embedding their photos is the quicker way. */
function worthwhile(
  mattes: Matte[],
  { overlay, photos }: Pick<Plan, "overlay" | "photos">,
): Matte[] {
  const isInMatte = (_: Attachment, at: number): boolean =>
    mattes.some((matte) => matte.photos.includes(photos[at]!));
  const spared = totalWeight(overlay.items.filter(isInMatte));
  const drawings = mattes.reduce((sum, { isOpaque }) => sum + (isOpaque ? 1 : 2), 0);
  return spared > drawings * (DRAWING_WEIGHT + totalWeight(overlay.items) - spared) ? mattes : [];
}

async function planLayout(
  svg: Element,
  { markup, items: given }: Loaded,
  urls: string[],
  size: Size,
  scale: number,
): Promise<Plan> {
  const stuck = urlsWithOtherUses(svg, urls);
  const photos = await Promise.all(
    given.map(async (item, at) =>
      isPhoto(item) && !stuck.has(urls[at]!) ? openPhoto(item) : null,
    ),
  );
  const uses = findUses(
    svg,
    new Map(photos.flatMap((photo, at) => (photo ? [[urls[at]!, photo]] : []))),
    urls,
  );
  const mayLift = size.width * size.height * scale ** 2 <= MOST_LIFTED_PIXELS;
  const lifts = new Map(uses.map((use) => [use, mayLift ? lift(use, size) : null]));
  const editor = new MarkupEditor(markup, svg);
  const backdrop = await chooseBackdrop(
    [...lifts.values()].filter((use) => use !== null),
    svg,
    size,
    editor,
  );
  const shownUsesOf = (photo: Photo): Use[] =>
    uses.filter((use) => {
      const lifted = lifts.get(use);
      return use.photo === photo && (!lifted || (lifted !== backdrop && lifted.bounds));
    });

  const items = given.map((item, at) =>
    photos[at] && shownUsesOf(photos[at]).length === 0 ? standInFor(photos[at], "none") : item,
  );
  const shown = [...new Set(photos)].filter(
    (photo) => photo && shownUsesOf(photo).length > 0 && fittingOf(shownUsesOf(photo)),
  ) as Photo[];
  const candidates: Matte[] = [];
  for (const photo of shown) {
    const own = shownUsesOf(photo).map((use) => lifts.get(use)!);
    if (own.every(Boolean))
      candidates.push({ photos: [photo], uses: own, isOpaque: await photo.isOpaque() });
  }
  const sorted = candidates.length > 0 ? sortIntoMattes(candidates, mostMattesIn(svg)) : [];
  const reduce = async (kept: Matte[]): Promise<void> => {
    for (const [at, photo] of photos.entries()) {
      if (!photo || !shown.includes(photo) || kept.some((matte) => matte.photos.includes(photo)))
        continue;
      const own = shownUsesOf(photo);
      items[at] = await photo.copyFor(
        Math.max(...own.map((use) => neededScale(use, scale))),
        fittingOf(own)!,
      );
    }
  };
  await reduce(sorted);
  const mattes = worthwhile(sorted, { overlay: { markup, items }, photos });
  await reduce(mattes);
  for (const { element, tone } of mattes.flatMap((matte) => matte.uses))
    // It stays a stacking context.
    if (tone !== "none") appendStyle(editor.copyOf(element), important("filter: opacity(1)"));
  return { backdrop, overlay: { markup: editor.toString(), items }, mattes, photos };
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
    await untilLoaded(place.firstElementChild!);
    return planLayout(
      place.firstElementChild!,
      { markup: snapshot.markup, items },
      urls,
      size,
      scale,
    );
  });
}
