// Characters with no outline to be had are drawn by the browser, and placed as an image.
import type { DrawingImage, Item, Paint, Painted } from "../../../design/drawing/drawing.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { alphaOf, channelsOf } from "../../../design/drawing/paint.ts";
import { rectPath } from "../../../design/drawing/path.ts";
import type { Stroke } from "../../../design/drawing/drawing.ts";
import type { CharacterPlace, TextFont } from "../../../design/drawing/text.ts";
import type { PixelChoice } from "./font-chain.ts";
import type { FontFile } from "./font-file.ts";
import { applyFont, measure } from "./ruler.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** Characters that the browser draws in one call. */
export interface Lettering extends CharacterPlace {
  text: string;
  isRightToLeft: boolean;
}

const MOST_SIDE_PX = 8192;
const MOST_PIXELS = 32_000_000;
const WHITE = 0xffffffff;

const addedFamilies = new WeakMap<FontFile, Promise<string>>();
let addedCount = 0;

async function addFamily({ bytes }: FontFile): Promise<string> {
  const face = await new FontFace(`drawn-${++addedCount}`, bytes.slice()).load();
  document.fonts.add(face);
  return face.family;
}

/** The font in which this page shows what the design showed. */
export async function pixelFont(font: TextFont, choice: PixelChoice): Promise<TextFont> {
  const { file, families, sizeFactor } = choice;
  if (!file) return { ...font, families };
  const family = addedFamilies.get(file) ?? addFamily(file);
  addedFamilies.set(file, family);
  return { ...font, families: [await family], size: font.size * sizeFactor };
}

function boundsOf(font: TextFont, letterings: Lettering[], margin: number): Rect {
  const corners = letterings.flatMap(({ text, x, y, angle }) => {
    const [, left = 0, right = 0, top = 0, bottom = 0] = measure(font, text, font.size);
    const spacing = (Math.abs(font.letterSpacing) + Math.abs(font.wordSpacing)) * text.length;
    const turn = new DOMMatrix().translate(x, y).rotate(angle);
    return [-left - spacing - margin, right + spacing + margin].flatMap((across) =>
      [-top - margin, bottom + margin].map((down) => turn.transformPoint({ x: across, y: down })),
    );
  });
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

function applyStroke(context: Context, stroke: Stroke): void {
  context.lineWidth = stroke.width;
  context.lineCap = stroke.cap ?? "butt";
  context.lineJoin = stroke.join ?? "miter";
  context.miterLimit = stroke.miterLimit ?? 10;
  context.setLineDash([...(stroke.dash ?? [])]);
  context.lineDashOffset = stroke.dashOffset ?? 0;
}

/** In the text's own space. `scale` is the pixels for each of its units. */
export async function drawLetterings(
  { fill, stroke }: Painted,
  font: TextFont,
  letterings: Lettering[],
  { scale, isColored }: { scale: number; isColored: boolean },
): Promise<Item[]> {
  const bounds = boundsOf(font, letterings, 2 + font.size / 16 + (stroke?.width ?? 0) * 2);
  const { x, y, width, height } = bounds;
  const most = MOST_SIDE_PX / Math.max(width, height);
  const ratio = Math.min(scale, most, Math.sqrt(MOST_PIXELS / (width * height)));
  const size = { width: Math.ceil(width * ratio) || 1, height: Math.ceil(height * ratio) || 1 };

  const draw = async (color: number, line?: Stroke): Promise<DrawingImage> => {
    const canvas = new OffscreenCanvas(size.width, size.height);
    const context = canvas.getContext("2d", { willReadFrequently: true })!;
    const placement = new DOMMatrix().scale(size.width / width, size.height / height);
    applyFont(context, font);
    context.letterSpacing = `${font.letterSpacing}px`;
    context.wordSpacing = `${font.wordSpacing}px`;
    context.fontVariantCaps = font.caps as CanvasFontVariantCaps;
    context.fontKerning = font.features.kern === 0 ? "none" : "auto";
    context.textAlign = "left";
    context.fillStyle = `rgb(${channelsOf(color).join(" ")} / ${alphaOf(color)})`;
    context.strokeStyle = context.fillStyle;
    if (line) applyStroke(context, line);
    for (const at of letterings) {
      context.setTransform(placement.translate(at.x - x, at.y - y).rotate(at.angle));
      context.direction = at.isRightToLeft ? "rtl" : "ltr";
      context[line ? "strokeText" : "fillText"](at.text, 0, 0);
    }
    return { ...size, file: await canvas.convertToBlob(), name: null };
  };
  const paintWith = async (paint: Paint, line?: Stroke): Promise<Item> => {
    const image = await draw(typeof paint === "number" ? paint : WHITE, line);
    const placed: Item = { kind: "image", image, ...bounds };
    if (typeof paint === "number" || isColored) return placed;
    const items: Item[] = [{ kind: "shape", path: rectPath(bounds), fill: paint }];
    return { kind: "group", items, mask: { by: "alpha", items: [placed] } };
  };
  return Promise.all([
    ...(fill === undefined ? [] : [paintWith(fill)]),
    ...(stroke ? [paintWith(stroke.paint, stroke)] : []),
  ]);
}
