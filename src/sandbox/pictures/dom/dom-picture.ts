import { activeEnvironment } from "../../environment/environment.ts";
import { convertToBlob, loadImage } from "../../natives.ts";
import type { Picture } from "../picture.ts";
import { Attachments, fillPlaceholders } from "./attachments.ts";
import type { Attachment } from "./attachments.ts";
import { toDataUrl } from "./resources.ts";
import { malformedError, showSnapshot } from "./show.ts";
import { measure } from "./size.ts";
import { takeSnapshot } from "./snapshot.ts";

/** The markup is written later than the picture's memory must be known. */
const BYTES_PER_ELEMENT = 600;

async function embed(item: Attachment): Promise<string> {
  if (item instanceof Blob) return toDataUrl(item);
  const canvas = (await item.rasterize()) as OffscreenCanvas;
  const url = await toDataUrl(await convertToBlob(canvas, { type: "image/png" }));
  if (canvas.width === item.width) return url;
  // At an export scale it has more pixels, which must not make it larger in the layout.
  const size = `width="${item.width}" height="${item.height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${item.width} ${item.height}" preserveAspectRatio="none"><image ${size} preserveAspectRatio="none" href="${url}"/></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

/** The picture of an element of the live document. It needs nothing of the run afterwards. */
export function copyElement(element: SVGSVGElement | HTMLElement): Picture {
  const { animations, viewport } = activeEnvironment();
  animations.sync();
  const size = measure(element, viewport);
  const attachments = new Attachments();
  const snapshot = takeSnapshot(element, size, attachments);
  // A failure is reported when the picture is looked at.
  snapshot.catch(() => {});

  const embedAll = async (encode: (markup: string) => string): Promise<string> => {
    const { markup } = await snapshot;
    const urls = await Promise.all((await attachments.load()).map(embed));
    return fillPlaceholders(encode(markup), urls);
  };
  return {
    ...size,
    bytes: attachments.bytes + (element.querySelectorAll("*").length + 1) * BYTES_PER_ELEMENT,
    async rasterize() {
      // As a blob URL, an SVG with a foreignObject would taint the canvas that it is drawn on.
      const url = `data:image/svg+xml;charset=utf-8,${await embedAll(encodeURIComponent)}`;
      const image = await loadImage(url);
      if (!image) throw malformedError();
      return image;
    },
    async toSvg() {
      const text = await embedAll(
        (markup) => `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`,
      );
      const hasHtml = (await snapshot).markup.includes("<foreignObject");
      return { file: new Blob([text], { type: "image/svg+xml" }), hasHtml };
    },
    show: async (display) => showSnapshot(display, await snapshot, await attachments.load(), size),
    close: () => attachments.close(),
  };
}
