// Draws what each box with a backdrop filter sees behind it. `glass.ts` says how it is used.
import type { Size } from "../../../design/limits.ts";
import { toImageFile } from "../../export/image-file.ts";
import { offscreenContext, prepare } from "../canvas-picture.ts";
import { canvasHasFilters } from "../canvas-filters.ts";
import { Attachments } from "./attachments.ts";
import { toImage, withCss } from "./embed.ts";
import type { Loaded } from "./embed.ts";
import { boundsOf, intersect } from "./geometry.ts";
import { BACKDROP_URL } from "./glass.ts";
import type { Glass } from "./glass.ts";
import { toDataUrl } from "./resources.ts";
import { HTML, SVG } from "./tree-copy.ts";

/** A blur reaches three times its radius. */
const BLUR_REACH = 3;
/** A blur of this many pixels hides that its picture has fewer pixels than the file. */
const SMOOTH_RADIUS_PX = 6;

export function blurRadius(filter: string): number {
  const radii = Array.from(filter.matchAll(/blur\(([\d.]+)px\)/g), ([, radius]) => Number(radius));
  return Math.hypot(...radii);
}

/** A blur sees only what is behind its box, mirrored at the edges. */
function mirrorOutwards(seen: OffscreenCanvas, padding: number): OffscreenCanvas {
  const { width, height } = seen;
  const context = offscreenContext({ willReadFrequently: true });
  prepare(context, { width: width + 2 * padding, height: height + 2 * padding });
  const [columns, rows] = [Math.ceil(padding / width), Math.ceil(padding / height)];
  for (let row = -rows; row <= rows; row++) {
    for (let column = -columns; column <= columns; column++) {
      const [flipX, flipY] = [Math.abs(column % 2), Math.abs(row % 2)];
      const [x, y] = [padding + (column + flipX) * width, padding + (row + flipY) * height];
      context.setTransform(1 - 2 * flipX, 0, 0, 1 - 2 * flipY, x, y);
      context.drawImage(seen, 0, 0);
    }
  }
  return context.canvas;
}

function resample(source: OffscreenCanvas, share: number): OffscreenCanvas {
  if (share >= 1) return source;
  const context = offscreenContext({ willReadFrequently: true });
  const [width, height] = [Math.ceil(source.width * share), Math.ceil(source.height * share)];
  prepare(context, { width, height });
  context.imageSmoothingQuality = "medium";
  context.drawImage(source, 0, 0, width, height);
  return context.canvas;
}

/** Null for a filter that may hold other lengths than a blur's, and in a browser whose canvas has none. */
function filterOnCanvas(
  filter: string,
  pixels: OffscreenCanvas,
  step: number,
): OffscreenCanvas | null {
  if (!canvasHasFilters || /url|drop-shadow/.test(filter)) return null;
  const context = offscreenContext({ willReadFrequently: true });
  prepare(context, pixels);
  context.filter = filter.replace(/[\d.]+(?=px)/g, (radius) => (Number(radius) / step).toFixed(4));
  context.drawImage(pixels, 0, 0);
  return context.canvas;
}

/** Through an SVG image, which takes any filter. A step is a pixel's size in the box. */
async function applyFilter(
  { filter, definitions }: Glass,
  pixels: OffscreenCanvas,
  stepX: number,
  stepY: number,
): Promise<HTMLImageElement> {
  const { width, height } = pixels;
  const size = `width="${width}" height="${height}"`;
  const style = [
    `display: block; width: ${width * stepX}px; height: ${height * stepY}px`,
    `transform: scale(${1 / stepX}, ${1 / stepY}); transform-origin: 0 0`,
    `filter: ${filter.replaceAll('"', "")}`,
  ].join("; ");
  const files = new Attachments();
  const image = `<img xmlns="${HTML}" style="${style}" src="${files.add(toImageFile(pixels, "image/png"))}"/>`;
  const markup = `<svg xmlns="${SVG}" ${size}>${definitions}<foreignObject ${size}>${image}</foreignObject></svg>`;
  return toImage({ markup, items: await files.load() });
}

/** The data URL of a picture that fills the box. Null where the box is out of sight. */
async function filteredBackdrop(
  glass: Glass,
  behind: CanvasImageSource,
  size: Size,
  scale: number,
): Promise<string | null> {
  const toBox = glass.matrix.inverse();
  const inPicture = boundsOf({ ...size, matrix: toBox });
  const part = intersect(new DOMRect(0, 0, glass.width, glass.height), inPicture);
  if (!part) return null;
  const { a, b, c, d } = glass.matrix;
  // A turned box turns its pixels twice, which would soften them.
  const density =
    (b === 0 && c === 0 ? scale : 2 * scale) * Math.max(Math.hypot(a, b), Math.hypot(c, d));
  const context = offscreenContext({ willReadFrequently: true });
  const pixels = (length: number): number => Math.max(1, Math.round(length * density));
  prepare(context, { width: pixels(part.width), height: pixels(part.height) });
  const { width, height } = context.canvas;
  context.setTransform(
    new DOMMatrix()
      .scale(width / part.width, height / part.height)
      .translate(-part.x, -part.y)
      .multiply(toBox),
  );
  context.drawImage(behind, 0, 0, size.width, size.height);

  const radius = blurRadius(glass.filter);
  const seen = resample(context.canvas, SMOOTH_RADIUS_PX / (radius * density));
  const [stepX, stepY] = [part.width / seen.width, part.height / seen.height];
  const padding = Math.ceil((radius * BLUR_REACH) / Math.min(stepX, stepY));
  const padded = mirrorOutwards(seen, padding);
  const filtered =
    filterOnCanvas(glass.filter, padded, (stepX + stepY) / 2) ??
    (await applyFilter(glass, padded, stepX, stepY));
  prepare(context, {
    width: Math.ceil(glass.width / stepX),
    height: Math.ceil(glass.height / stepY),
  });
  context.reset();
  context.scale(context.canvas.width / glass.width, context.canvas.height / glass.height);
  const [left, top] = [part.x - padding * stepX, part.y - padding * stepY];
  context.drawImage(filtered, left, top, padded.width * stepX, padded.height * stepY);
  return toDataUrl(await toImageFile(context.canvas, "image/png"));
}

/**
 * The rules that give a picture its backdrop filters, with `scale` pixels for each of its own.
 * `drawWith` draws the picture with further rules, as that box sees it.
 */
export async function glassRules(
  panes: Glass[],
  size: Size,
  scale: number,
  drawWith: (css: string, glass: Glass) => Promise<CanvasImageSource>,
): Promise<string> {
  const rules: string[] = [];
  for (const glass of panes) {
    const overlapping = glass.seen.filter((at) => intersect(boundsOf(panes[at]!), boundsOf(glass)));
    const css = [...overlapping.map((at) => rules[at]), glass.behindCss].join("\n");
    const url = await filteredBackdrop(glass, await drawWith(css, glass), size, scale);
    rules.push(url ? glass.css.replace(BACKDROP_URL, url) : "");
  }
  return rules.join("\n");
}

/** The picture with its backdrop filters drawn in. */
export async function withBackdrops(
  loaded: Loaded,
  panes: Glass[],
  size: Size,
  scale: number,
): Promise<Loaded> {
  return withCss(
    loaded,
    await glassRules(panes, size, scale, (css) => toImage(withCss(loaded, css))),
  );
}
