// A picture of elements as a drawing. Its snapshot is laid out again, and the browser is asked where
// everything is.
import type { Drawing } from "../../../design/drawing/drawing.ts";
import type { Size } from "../../../design/limits.ts";
import { listCssUrls } from "../../css-urls.ts";
import { toImageFile } from "../../export/image-file.ts";
import type { Attachment } from "../../pictures/dom/attachments.ts";
import { withBackdrops } from "../../pictures/dom/glass-backdrops.ts";
import { loadResource } from "../../pictures/dom/resources.ts";
import { showSnapshot } from "../../pictures/dom/show.ts";
import type { Snapshot } from "../../pictures/dom/snapshot.ts";
import { inLayout } from "../../pictures/dom/unseen-layout.ts";
import type { Picture } from "../../pictures/picture.ts";
import { openImageFile } from "./image-files.ts";
import { grouped, stretch } from "./items.ts";
import { readScene } from "./read-scene.ts";
import { Scene } from "./scene.ts";
import type { ImageFile } from "./scene.ts";

/** A canvas, or a video's frame. */
async function openPicture(picture: Picture): Promise<ImageFile> {
  const { width, height } = picture;
  const ratio = width / height;
  const drawing = await picture.toDrawing?.();
  if (!drawing) {
    const blob = await toImageFile((await picture.rasterize()) as OffscreenCanvas, "image/png");
    return { width, height, ratio, blob, feature: "WebGL or video picture" };
  }
  const draw: ImageFile["draw"] = (size) => {
    const transform = stretch({ x: 0, y: 0, width, height }, { x: 0, y: 0, ...size });
    return Promise.resolve({ ...drawing, items: grouped(drawing.items, { transform }) });
  };
  return { width, height, ratio, draw };
}

export async function drawSnapshot(
  snapshot: Snapshot,
  items: Attachment[],
  size: Size,
  pixelRatio: number,
): Promise<Drawing> {
  const { markup } = await withBackdrops(
    { markup: snapshot.markup, items },
    snapshot.glass,
    size,
    pixelRatio,
  );
  const backdrops = listCssUrls(markup.slice(snapshot.markup.lastIndexOf("</"))).filter((url) =>
    url.startsWith("data:"),
  );
  return inLayout(async (place) => {
    const urls = await showSnapshot(place, { ...snapshot, markup }, items, size);
    const scene = new Scene(place.firstElementChild as SVGSVGElement, size, pixelRatio);
    for (const [index, item] of items.entries()) {
      scene.attachments.set(urls[index]!, item);
      const file = await (item instanceof Blob ? openImageFile(item) : openPicture(item));
      if (file) scene.images.set(urls[index]!, file);
    }
    for (const url of backdrops)
      scene.images.set(url, { ...(await openImageFile(await loadResource(url))), name: null });
    return { ...size, ...(await readScene(scene, snapshot.faces)) };
  });
}
