// An SVG image reads all of its files anew for every frame, which for a photo takes far longer than
// the rest. So photos are decoded once, and drawn apart from the markup wherever that looks the same.
import type { Size } from "../../../../design/limits.ts";
import type { Attachment } from "../attachments.ts";
import { toImage, withCss } from "../embed.ts";
import { glassRules } from "../glass-backdrops.ts";
import type { Snapshot } from "../snapshot.ts";
import { Painter } from "./painter.ts";
import { UndecodablePhoto } from "./photo.ts";
import { planPhotos } from "./plan.ts";

let painter: Painter | undefined;
let latest: { key: string; items: Attachment[]; picture: CanvasImageSource } | undefined;

function painterFor(pixels: Size): Painter {
  if (painter?.fits(pixels)) return painter;
  painter?.close();
  return (painter = new Painter(pixels));
}

async function draw(
  snapshot: Snapshot,
  items: Attachment[],
  size: Size,
  pixels: Size,
): Promise<CanvasImageSource> {
  const scale = Math.max(pixels.width / size.width, pixels.height / size.height);
  // Videos are decoded meanwhile. A failure is met again when they are drawn.
  for (const item of items)
    if (!(item instanceof Blob) && item.footage) item.rasterize().catch(() => {});
  const plan = await planPhotos(snapshot, items, size, scale);
  const drawWith = (css: string, hasBackdrop = true): Promise<CanvasImageSource> => {
    const backdrop = hasBackdrop ? plan.backdrop : null;
    if (!backdrop && plan.mattes.length === 0) return toImage(withCss(plan.overlay, css));
    return painterFor(pixels).paint({ ...plan, backdrop }, css, size);
  };
  return drawWith(
    await glassRules(snapshot.glass, size, scale, (css, { seesPage }) => drawWith(css, seesPage)),
  );
}

/**
 * The picture, to be drawn with this many pixels, and valid until the next call. Null where a photo
 * cannot be decoded whole: a page still shows the start of a file that is cut off.
 */
export async function rasterizeWithPhotos(
  snapshot: Snapshot,
  items: Attachment[],
  size: Size,
  pixels: Size,
): Promise<CanvasImageSource | null> {
  const key = [pixels.width, pixels.height, snapshot.markup, JSON.stringify(snapshot.glass)].join();
  if (latest?.key === key && items.every((item, at) => item === latest!.items[at]))
    return latest.picture;
  latest = undefined;
  try {
    latest = { key, items, picture: await draw(snapshot, items, size, pixels) };
    return latest.picture;
  } catch (error) {
    if (error instanceof UndecodablePhoto) return null;
    throw error;
  }
}
