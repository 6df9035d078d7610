import { ProblemError } from "../../../design/problems/problem.ts";
import type { Size } from "../../../design/limits.ts";
import { loadFontFace, loadImage, setAttribute } from "../../natives.ts";
import { displayRules } from "../display.ts";
import { fillPlaceholders } from "./attachments.ts";
import type { Attachment } from "./attachments.ts";
import { CANVAS_MARK } from "./detach.ts";
import { redirectRoot, ROOT_MARK } from "./selectors.ts";
import type { Snapshot } from "./snapshot.ts";

interface OpenFile {
  url: string;
  /** While an image is held, the browser draws other uses of its URL at once. */
  image: Promise<unknown>;
}

/** The files of the picture on show. */
let openFiles = new Map<Blob, OpenFile>();

function openFile(blob: Blob): OpenFile {
  const url = URL.createObjectURL(blob);
  return { url, image: loadImage(url) };
}

async function showGlobalRules(css: string): Promise<void> {
  if (displayRules.textContent === css) return;
  const before = new Set(document.fonts);
  displayRules.textContent = css;
  const faces = [...document.fonts].filter((face) => !before.has(face));
  await Promise.allSettled(faces.map((face) => loadFontFace(face)));
}

async function paintCanvases(svg: Element, attachments: Attachment[]): Promise<void> {
  for (const canvas of svg.querySelectorAll<HTMLCanvasElement>(`canvas[${CANVAS_MARK}]`)) {
    const pixels = attachments[Number(canvas.getAttribute(CANVAS_MARK))];
    if (!pixels || pixels instanceof Blob) continue;
    Object.assign(canvas, { width: pixels.width, height: pixels.height });
    canvas.getContext("2d")?.drawImage(await pixels.rasterize(), 0, 0);
  }
}

export function malformedError(): ProblemError {
  return new ProblemError({
    headline: "The browser cannot draw this frame's elements as a picture.",
    detail: "Check the design for unusual element or attribute names, and for very large images.",
  });
}

function parse(markup: string, { width, height }: Size): Element {
  const page = new DOMParser().parseFromString(markup, "image/svg+xml");
  if (page.querySelector("parsererror")) throw malformedError();
  const svg = page.documentElement;
  if (!svg.querySelector(`[${ROOT_MARK}]`)) {
    setAttribute(svg, ROOT_MARK, "");
    for (const style of svg.querySelectorAll("style")) {
      style.textContent = redirectRoot(style.textContent);
    }
  }
  const size = `width: ${width}px !important; height: ${height}px !important`;
  setAttribute(svg, "style", `${svg.getAttribute("style") ?? ""}; ${size}`);
  return document.adoptNode(svg);
}

/**
 * Puts the snapshot in the display as elements, once its fonts and images are ready to draw. Returns
 * the URL that each attachment has there.
 */
export function showSnapshot(
  display: ShadowRoot,
  snapshot: Snapshot,
  attachments: Attachment[],
  size: Size,
): Promise<string[]> {
  return layOutSnapshot(display, snapshot, attachments, size, paintCanvases);
}

/** As `showSnapshot`, but its canvases and videos stay blank unless `fill` paints them. */
export async function layOutSnapshot(
  display: ShadowRoot,
  { markup, globalCss }: Snapshot,
  attachments: Attachment[],
  size: Size,
  fill?: typeof paintCanvases,
): Promise<string[]> {
  const files = new Map<Blob, OpenFile>();
  const urls = attachments.map((item, index) => {
    if (!(item instanceof Blob)) return `data:,${index}-`;
    const file = files.get(item) ?? openFiles.get(item) ?? openFile(item);
    files.set(item, file);
    return file.url;
  });
  const svg = parse(fillPlaceholders(markup, urls), size);
  await Promise.all([
    fill?.(svg, attachments),
    showGlobalRules(fillPlaceholders(globalCss, urls)),
    ...Array.from(files.values(), ({ image }) => image),
  ]);
  display.replaceChildren(svg);
  for (const [blob, { url }] of openFiles) if (!files.has(blob)) URL.revokeObjectURL(url);
  openFiles = files;
  return urls;
}
