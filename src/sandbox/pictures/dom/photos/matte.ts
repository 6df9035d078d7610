// A photo in the midst of the markup: clipped, faded, under captions. The markup is drawn with black
// in its place, and again with white. Their difference is how much of the photo shows in each pixel.
import { intersect } from "../geometry.ts";
import type { Lifted } from "./lift.ts";
import type { Photo } from "./photo.ts";

/** Photos that do not overlap, and so need only one more drawing of the markup between them. */
export interface Matte {
  photos: Photo[];
  uses: Lifted[];
  isOpaque: boolean;
}

const MOST_MATTES = 6;
/** Under these, too, a pixel is a share of the photo plus something else. */
const LINEAR_BLENDING = /^(normal|multiply|screen)(, (normal|multiply|screen))*$/;
const TOUCHING_PX = 0.51;

export function matteOf(mattes: Matte[], photo: Photo | null | undefined): Matte | undefined {
  return mattes.find(({ photos }) => photos.includes(photo!));
}

function overlap({ bounds: a }: Lifted, { bounds: b }: Lifted): boolean {
  const shared = a && b && intersect(a, b);
  return shared !== null && Math.min(shared.width, shared.height) > TOUCHING_PX;
}

/** Photos that blend may do so with each other, so then they must all lie apart. */
export function mostMattesIn(svg: Element): number {
  const modes = [...svg.querySelectorAll("*")].flatMap((element) =>
    (element instanceof HTMLElement ? ["", "::before", "::after"] : [""]).flatMap((pseudo) => {
      const { mixBlendMode, backgroundBlendMode } = getComputedStyle(element, pseudo);
      return [mixBlendMode, backgroundBlendMode];
    }),
  );
  if (!modes.every((mode) => LINEAR_BLENDING.test(mode))) return 0;
  return modes.some((mode) => /multiply|screen/.test(mode)) ? 1 : MOST_MATTES;
}

/** Sorts in as many of the photos as will go, by their uses. One with clear parts goes only in a single matte. */
export function sortIntoMattes(candidates: Matte[], most: number): Matte[] {
  const mattes: Matte[] = [];
  for (const { photos, uses, isOpaque } of candidates.toSorted(
    (a, b) => Number(b.isOpaque) - Number(a.isOpaque),
  )) {
    const overlapsItself = uses.some((use, at) =>
      uses.slice(0, at).some((other) => overlap(use, other)),
    );
    if (overlapsItself || (!isOpaque && mattes.length > 1)) continue;
    const matte = mattes.find(
      (each) => !each.uses.some((use) => uses.some((own) => overlap(use, own))),
    );
    if (matte) {
      matte.photos.push(...photos);
      matte.uses.push(...uses);
      matte.isOpaque &&= isOpaque;
    } else if (mattes.length < (isOpaque ? most : Math.min(1, most)))
      mattes.push({ photos: [...photos], uses: [...uses], isOpaque });
  }
  return mattes;
}
