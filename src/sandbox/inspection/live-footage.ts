// The browser plays no video here, and plays animated images in real time. For a comparison with
// its picture, the live page gets stills of the frame in their place.
import { listCssUrls, replaceCssUrls } from "../css-urls.ts";
import { pageRoots } from "../environment/shadow-roots.ts";
import { toImageFile } from "../export/image-file.ts";
import { blobOfUrl } from "../media/files/object-urls.ts";
import { freezeAnimatedImages, shownBy } from "../media/markup-footage.ts";
import { loadImage, setAttribute } from "../natives.ts";
import { loadResource } from "../pictures/dom/resources.ts";
import { appendStyle, hrefOf, important } from "../pictures/dom/tree-copy.ts";

type Freeze = ReturnType<typeof freezeAnimatedImages>;

async function urlOf(still: Blob): Promise<string> {
  const url = URL.createObjectURL(still);
  await loadImage(url);
  return url;
}

/** Null unless the URL is that of an animated image. */
async function stillUrlOf(url: string, freeze: Freeze): Promise<string | null> {
  const file = blobOfUrl(url) ?? (url.startsWith("data:") ? await loadResource(url) : null);
  const still = file && (await freeze(file));
  return still && still !== file ? urlOf(still) : null;
}

async function showVideo(
  video: HTMLVideoElement,
  shown: Awaited<ReturnType<typeof shownBy>>,
): Promise<void> {
  if (!shown || shown === "poster") return;
  const { context } = await shown.footage.stillAt(shown.time);
  setAttribute(video, "poster", await urlOf(await toImageFile(context.canvas, "image/png")));
}

async function showAnimations(element: Element, freeze: Freeze): Promise<void> {
  const link =
    element instanceof SVGImageElement
      ? hrefOf(element)
      : element.localName === "img" && element.getAttributeNode("src");
  const still = link && (await stillUrlOf(link.value, freeze));
  if (still) link.value = still;
  const { backgroundImage } = getComputedStyle(element);
  const stills = new Map<string, string | null>();
  for (const url of listCssUrls(backgroundImage)) stills.set(url, await stillUrlOf(url, freeze));
  if (![...stills.values()].some(Boolean)) return;
  appendStyle(
    element,
    important(
      `background-image: ${replaceCssUrls(backgroundImage, (url) => stills.get(url) ?? null)}`,
    ),
  );
}

function pageElements(): Element[] {
  return pageRoots().flatMap((root) => [...root.querySelectorAll("*")]);
}

/** Returns a function that shows the stills of this moment. */
export function keepFootage(): () => Promise<void> {
  const freeze = freezeAnimatedImages();
  const videos = pageElements().filter((element) => element instanceof HTMLVideoElement);
  const shown = videos.map(shownBy);
  return async () => {
    for (const [at, video] of videos.entries()) await showVideo(video, await shown[at]!);
    for (const element of pageElements()) await showAnimations(element, freeze);
  };
}
