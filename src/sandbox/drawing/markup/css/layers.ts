// The layers of images that a background or a mask is made of.
import type { Item } from "../../../../design/drawing/drawing.ts";
import type { Rect } from "../../../../design/drawing/matrix.ts";
import type { Size } from "../../../../design/limits.ts";
import { splitOutside } from "../../../css-text.ts";
import { listCssUrls } from "../../../css-urls.ts";
import { concreteSize, fitted, imageAt, placeImage } from "../images.ts";
import { filled, grouped, rectArea } from "../items.ts";
import type { NaturalSize, Scene } from "../scene.ts";
import { gradientPaint } from "./gradients.ts";
import { lengthOf, parseCall, positionOf } from "./lengths.ts";
import { isRounded, roundedArea } from "./rounded-rect.ts";
import type { RoundedRect } from "./rounded-rect.ts";

/** More tiles than this are a pattern, which editors handle less well. */
const MOST_PLACED_TILES = 9;
/** Poppler leaves seams between the tiles of a pattern of pixels. */
const MOST_PLACED_PHOTOS = 100;
const SLACK_PX = 0.01;

export interface CssImage extends NaturalSize {
  isPixels?: boolean;
  draw(rect: Rect): Item[];
}

/** One value of each of the properties, by the end of its name. */
export type Layer = (name: string) => string;

/** From back to front. */
export function layersOf(style: CSSStyleDeclaration, prefix: "background" | "mask"): Layer[] {
  const lists = new Map<string, string[]>();
  const listOf = (name: string): string[] => {
    const list = lists.get(name) ?? splitOutside(style.getPropertyValue(`${prefix}-${name}`), ",");
    lists.set(name, list);
    return list;
  };
  const layers = listOf("image").map((_, at): Layer => {
    return (name) => listOf(name)[at % listOf(name).length] ?? "";
  });
  return layers.toReversed();
}

/** The one that a screen with one pixel for each of the design's takes. */
function chooseOption(list: string): { css: string; density: number } {
  const options = splitOutside(list, ",").map((option) => {
    const [css = "", ...rest] = splitOutside(option, " ");
    return { css, density: rest.map(parseFloat).find(Boolean) ?? 1 };
  });
  options.sort((a, b) => a.density - b.density);
  return options.find(({ density }) => density >= 1) ?? options.at(-1)!;
}

/** Null where it shows nothing. */
export function cssImage(scene: Scene, owner: Element, given: string): CssImage | null {
  if (given === "none") return null;
  const [name, inside] = parseCall(given);
  const { css, density } = name.endsWith("image-set")
    ? chooseOption(inside)
    : { css: given, density: 1 };
  if (!css.startsWith("url("))
    return { draw: (rect) => filled(rectArea(rect), gradientPaint(css, rect)) };
  const file = imageAt(scene, listCssUrls(css)[0]!);
  return (
    file && {
      width: file.width && file.width / density,
      height: file.height && file.height / density,
      ratio: file.ratio,
      isPixels: !file.draw,
      draw: (rect) => placeImage(scene, owner, file, rect),
    }
  );
}

function repeatsOf(css: string): string[] {
  if (css === "repeat-x") return ["repeat", "no-repeat"];
  if (css === "repeat-y") return ["no-repeat", "repeat"];
  const [across = "repeat", down = across] = css.split(" ");
  return [across, down];
}

function tileSize(image: CssImage, css: string, [across, down]: string[], area: Size): Size {
  const isFitted = css === "cover" || css === "contain";
  const [wide = "auto", tall = "auto"] = splitOutside(css, " ");
  const side = (length: string, whole: number): number | undefined =>
    length === "auto" ? undefined : lengthOf(length, whole);
  const size = isFitted
    ? fitted(image, area, css === "cover")
    : concreteSize(image, { width: side(wide, area.width), height: side(tall, area.height) }, area);
  const share = (length: number, whole: number): number =>
    whole / Math.max(1, Math.round(whole / length)) / length;
  const x = across === "round" ? share(size.width, area.width) : null;
  const y = down === "round" ? share(size.height, area.height) : null;
  return {
    width: size.width * (x ?? (wide === "auto" ? y : null) ?? 1),
    height: size.height * (y ?? (tall === "auto" && !isFitted ? x : null) ?? 1),
  };
}

interface Row {
  /** Of the first tile that is seen. */
  start: number;
  step: number;
  count: number;
}

/** Each span is a start and a length. */
function rowOf(repeat: string, tile: number[], origin: number[], seen: number[]): Row {
  const [[place = 0, length = 0], [from = 0, room = 0], [near = 0, far = 0]] = [tile, origin, seen];
  const fitting = Math.floor(room / length);
  if (repeat === "no-repeat" || (repeat === "space" && fitting < 2))
    return { start: place, step: length, count: 1 };
  const step = repeat === "space" ? (room - length) / (fitting - 1) : length;
  const anchor = repeat === "space" ? from : place;
  const start = anchor + Math.floor((near - anchor + SLACK_PX) / step) * step;
  return { start, step, count: Math.ceil((near + far - start - SLACK_PX) / step) };
}

function contains(outer: Rect, inner: Rect): boolean {
  return (
    outer.x <= inner.x + SLACK_PX &&
    outer.y <= inner.y + SLACK_PX &&
    outer.x + outer.width >= inner.x + inner.width - SLACK_PX &&
    outer.y + outer.height >= inner.y + inner.height - SLACK_PX
  );
}

/** The image is placed in `origin`, and is seen within `clip`. */
export function drawLayer(image: CssImage, layer: Layer, origin: Rect, clip: RoundedRect): Item[] {
  const repeats = repeatsOf(layer("repeat"));
  const { width, height } = tileSize(image, layer("size"), repeats, origin);
  if (!(width > 0 && height > 0 && clip.width * clip.height > 0)) return [];
  const room = { width: origin.width - width, height: origin.height - height };
  const [x, y] = positionOf(layer("position"), room);
  const across = rowOf(
    repeats[0]!,
    [origin.x + x, width],
    [origin.x, origin.width],
    [clip.x, clip.width],
  );
  const down = rowOf(
    repeats[1]!,
    [origin.y + y, height],
    [origin.y, origin.height],
    [clip.y, clip.height],
  );
  const first = { x: across.start, y: down.start, width, height };
  const count = across.count * down.count;

  if (count > (image.isPixels ? MOST_PLACED_PHOTOS : MOST_PLACED_TILES)) {
    const items = image.draw({ x: 0, y: 0, width, height });
    const repeat = across.count === 1 ? "y" : down.count === 1 ? "x" : undefined;
    return filled(roundedArea(clip), {
      kind: "pattern",
      items,
      tile: { x: 0, y: 0, width: across.step, height: down.step },
      transform: [1, 0, 0, 1, first.x, first.y],
      ...(repeat && { repeat }),
    });
  }
  const tiles = Array.from({ length: count }, (_, at) =>
    image.draw({
      ...first,
      x: first.x + (at % across.count) * across.step,
      y: first.y + Math.floor(at / across.count) * down.step,
    }),
  ).flat();
  const [only] = tiles;
  if (count === 1 && only?.kind === "shape" && contains(first, clip))
    return [{ ...only, ...roundedArea(clip) }];
  const isWithin = count === 1 && !isRounded(clip) && contains(clip, first);
  return isWithin ? tiles : grouped(tiles, { clip: roundedArea(clip) });
}
