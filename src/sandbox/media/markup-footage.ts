// What a picture of elements needs of videos and animated images.
import type { Footage } from "./footage.ts";
import { clockedElementOf } from "./elements/element-members.ts";
import { stillFileAt } from "./images/open-animation.ts";
import { activeMedia } from "./run-media.ts";
import { pageRoots } from "../environment/shadow-roots.ts";

/** The picture that a video shows. It is decoded only when somebody looks. */
export type ShownFootage = Promise<{ footage: Footage; time: number } | null>;

/** Takes over the elements that are new to the page, and gives them their sizes. Call it before measuring. */
export function catchUpWithMedia(): void {
  for (const root of pageRoots())
    for (const element of root.querySelectorAll<HTMLMediaElement>("video, audio"))
      clockedElementOf(element)?.layOutNow();
}

/** Null for a video that has no file. `"poster"` if it shows that. */
export function shownBy(video: HTMLVideoElement): ShownFootage | "poster" | null {
  const clocked = clockedElementOf(video);
  return clocked?.showsPoster ? "poster" : (clocked?.showInMarkup() ?? null);
}

/** Returns a function that turns an animated image into a still of this moment, and leaves other files alone. */
export function freezeAnimatedImages(): (file: Blob) => Promise<Blob> {
  const media = activeMedia();
  const seconds = media.shownNow;
  return async (file) => {
    const still = await stillFileAt(file, seconds);
    media.isUsed ||= still !== file;
    return still;
  };
}
