import { vectorMode } from "../../drawing/vector-mode.ts";
import { activeEnvironment } from "../../environment/environment.ts";
import { offerForInspection } from "../../inspection/live-page.ts";
import { catchUpWithMedia } from "../../media/markup-footage.ts";
import type { Picture } from "../picture.ts";
import { Attachments } from "./attachments.ts";
import { hasHtml, toFile, toImage } from "./embed.ts";
import type { Loaded } from "./embed.ts";
import { withBackdrops } from "./glass-backdrops.ts";
import { hasHeavyPhotos } from "./photos/weight.ts";
import { showSnapshot } from "./show.ts";
import { measure } from "./size.ts";
import { takeSnapshot } from "./snapshot.ts";

/** The markup is written later than the picture's memory must be known. */
const BYTES_PER_ELEMENT = 600;

let exportScale = 1;

/** For the parts of the pictures from now on that are pixels, and not drawn at any size. */
export function setElementScale(scale: number): void {
  exportScale = scale;
}

/** The picture of an element of the live document. It needs nothing of the run afterwards. */
export function copyElement(element: SVGSVGElement | HTMLElement): Picture {
  const { animations, viewport } = activeEnvironment();
  animations.sync();
  catchUpWithMedia();
  const size = measure(element, viewport);
  offerForInspection(element, size);
  const scale = exportScale;
  const vectorRatio = vectorMode()?.pixelRatio(size);
  const attachments = new Attachments();
  const snapshot = takeSnapshot(element, size, attachments);
  // A failure is reported when the picture is looked at.
  snapshot.catch(() => {});

  const load = async (): Promise<Loaded> => {
    const { markup, glass } = await snapshot;
    return withBackdrops({ markup, items: await attachments.load() }, glass, size, scale);
  };
  return {
    ...size,
    bytes: attachments.bytes + (element.querySelectorAll("*").length + 1) * BYTES_PER_ELEMENT,
    async rasterize(pixels = size) {
      const [taken, items] = [await snapshot, await attachments.load()];
      if (!hasHeavyPhotos(items)) return toImage(await load());
      const { rasterizeWithPhotos } = await import("./photos/rasterize.ts");
      return (await rasterizeWithPhotos(taken, items, size, pixels)) ?? toImage(await load());
    },
    async toSvg() {
      const loaded = await load();
      return { file: await toFile(loaded), hasHtml: hasHtml(loaded) };
    },
    ...(vectorRatio !== undefined && {
      async toDrawing() {
        const { drawSnapshot } = await import("../../drawing/markup/markup-drawing.ts");
        return drawSnapshot(await snapshot, await attachments.load(), size, vectorRatio);
      },
    }),
    async show(display) {
      await showSnapshot(display, await snapshot, await attachments.load(), size);
    },
    close: () => attachments.close(),
  };
}
