// The parts that have no vector form, as images that the browser draws.
import type { Group, PlacedImage } from "../../../design/drawing/drawing.ts";
import { invert } from "../../../design/drawing/matrix.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { LIMITS } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";
import { toImageFile } from "../../export/image-file.ts";
import { setAttribute } from "../../natives.ts";
import { offscreenContext, prepare } from "../../pictures/canvas-picture.ts";
import { Attachments } from "../../pictures/dom/attachments.ts";
import { nameElement } from "../../pictures/dom/element-name.ts";
import { toImage } from "../../pictures/dom/embed.ts";
import { inertDocument, SVG } from "../../pictures/dom/tree-copy.ts";
import { scaleOf } from "./items.ts";
import { ancestorsOf, markupOf, openingOf, partMarkup, referencesOf } from "./part-markup.ts";
import type { Part } from "./part-markup.ts";
import { Recent } from "./recent.ts";
import { NoVectorForm } from "./scene.ts";
import type { Scene } from "./scene.ts";

/** A part is first drawn this small, to find where it lies. */
const SEARCH_SIDE_PX = 1024;
const SEARCH_MARGIN_PX = 2;

const recent = new Recent<Promise<PlacedImage | null>>(64);

/** Draws `area` of an image that is `size` large. `name` is for the notice of one that is too coarse. */
export async function rasterize(
  image: HTMLImageElement,
  size: Size,
  area: Rect,
  wantedRatio: number,
  name: string,
): Promise<PlacedImage> {
  const ratio = Math.min(
    wantedRatio,
    (LIMITS.sidePx - 2) / Math.max(area.width, area.height),
    Math.sqrt(LIMITS.uploadPixels / (area.width * area.height)),
  );
  const [left, top] = [Math.floor(area.x * ratio), Math.floor(area.y * ratio)];
  const width = Math.ceil((area.x + area.width) * ratio) - left;
  const height = Math.ceil((area.y + area.height) * ratio) - top;
  const context = offscreenContext({ willReadFrequently: true });
  prepare(context, { width, height });
  context.setTransform(ratio, 0, 0, ratio, -left, -top);
  context.drawImage(image, 0, 0, size.width, size.height);
  const file = await toImageFile(context.canvas, "image/png");
  context.canvas.width = 0;
  return {
    kind: "image",
    image: { file, width, height, name: ratio < wantedRatio ? name : null },
    x: left / ratio,
    y: top / ratio,
    width: width / ratio,
    height: height / ratio,
  };
}

function inkOf(image: HTMLImageElement, size: Size, pixelRatio: number): Rect | null {
  const scale = Math.min(pixelRatio, 1, SEARCH_SIDE_PX / Math.max(size.width, size.height));
  const [width, height] = [Math.ceil(size.width * scale), Math.ceil(size.height * scale)];
  const context = offscreenContext({ willReadFrequently: true });
  prepare(context, { width, height });
  context.drawImage(image, 0, 0, size.width * scale, size.height * scale);
  const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (pixels[row * width + column] === 0) continue;
      left = Math.min(left, column);
      right = Math.max(right, column + 1);
      top = Math.min(top, row);
      bottom = row + 1;
    }
  }
  if (right < 0) return null;
  const x = Math.max(0, (left - SEARCH_MARGIN_PX) / scale);
  const y = Math.max(0, (top - SEARCH_MARGIN_PX) / scale);
  return {
    x,
    y,
    width: Math.min(size.width, (right + SEARCH_MARGIN_PX) / scale) - x,
    height: Math.min(size.height, (bottom + SEARCH_MARGIN_PX) / scale) - y,
  };
}

async function openMarkup(scene: Scene, given: string): Promise<HTMLImageElement> {
  const files = new Attachments();
  let markup = given;
  for (const [url, item] of scene.attachments)
    if (markup.includes(url)) markup = markup.replaceAll(url, files.add(item));
  return toImage({ markup, items: await files.load() });
}

/** All that a part's looks depend on. What lies beside it counts only by where it puts the part. */
function describe(
  scene: Scene,
  { nodes, style, isEmptied }: Part,
  references: Set<Element>,
): string {
  const around = ancestorsOf(nodes[0]!);
  const range = document.createRange();
  range.setStartBefore(nodes[0]!);
  range.setEndAfter(nodes.at(-1)!);
  const rects = [...range.getClientRects(), ...around.map((each) => each.getBoundingClientRect())];
  return [
    scene.pixelRatio,
    scene.rules.css,
    style,
    isEmptied,
    ...[...nodes, ...references].map(markupOf),
    ...around.map(openingOf),
    ...rects.map(({ x, y, width, height }) => [x, y, width, height]),
  ].join("\n");
}

/** A canvas has the same URL on every page, whatever it shows. */
function remembered(
  scene: Scene,
  key: string,
  draw: () => Promise<PlacedImage | null>,
): Promise<PlacedImage | null> {
  const hasCanvas = [...scene.attachments].some(
    ([url, item]) => !(item instanceof Blob) && key.includes(url),
  );
  return hasCanvas ? draw() : recent.get(key, draw);
}

/** The part as the browser draws it in its place, with its own effects. It may be added to until then. */
export function partImage(scene: Scene, feature: string, part: Part): Group {
  if (!scene.isInPlace) throw new NoVectorForm(feature);
  return scene.later(async (toPicture) => {
    const transform = invert(toPicture);
    if (!transform) return [];
    scene.rules.pin();
    const owners = part.nodes.map((node) => (node instanceof Text ? node.parentElement! : node));
    const links = [...part.nodes.map(markupOf), ...ancestorsOf(part.nodes[0]!).map(openingOf)];
    const references = referencesOf(scene, scene.rules.css + links.join(" "));
    const placed = await remembered(scene, describe(scene, part, references), async () => {
      const image = await openMarkup(scene, partMarkup(scene, part, references));
      const ink = inkOf(image, scene.size, scene.pixelRatio);
      return ink && rasterize(image, scene.size, ink, scene.pixelRatio, nameElement(owners[0]!));
    });
    if (!placed) return [];
    for (const owner of owners) scene.noteImage(feature, owner);
    return [{ ...placed, transform }];
  });
}

export interface LoneBox {
  owner: Element;
  rect: Rect;
  /** All that styles it. */
  declarations: string[];
  /** How far it paints beyond its rectangle. */
  reach: number;
}

/** An empty box with some of an element's styles. It costs far less than a part in its place. */
export function boxImage(scene: Scene, feature: string, box: LoneBox): Group {
  const { x, y, width, height } = box.rect;
  const reach = Math.ceil(box.reach);
  const size = { width: Math.ceil(width) + 2 * reach, height: Math.ceil(height) + 2 * reach };
  const element = inertDocument.createElement("div");
  const place = `position: absolute; box-sizing: border-box; left: ${reach}px; top: ${reach}px; width: ${width}px; height: ${height}px`;
  setAttribute(element, "style", [place, ...box.declarations].join("; "));
  const sides = `width="${size.width}" height="${size.height}"`;
  const markup = `<svg xmlns="${SVG}" ${sides}><foreignObject ${sides}>${markupOf(element)}</foreignObject></svg>`;
  return scene.later(async (toPicture) => {
    const ratio = scene.pixelRatio * scaleOf(toPicture);
    if (ratio * size.width * size.height === 0) return [];
    const placed = await remembered(scene, ratio + markup, async () => {
      const image = await openMarkup(scene, markup);
      return rasterize(image, size, { x: 0, y: 0, ...size }, ratio, nameElement(box.owner));
    });
    scene.noteImage(feature, box.owner);
    return [{ ...placed!, x: x - reach, y: y - reach }];
  });
}
