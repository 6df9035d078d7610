// At an export scale above 1, each of the design's 2D canvases gets a larger twin that repeats all
// its drawing. The design sees only its own canvas, so it behaves just as it does in the preview.
import { scaledSize } from "../../design/output/export-options.ts";
import { isPictureSide } from "../../design/limits.ts";
import type { Size } from "../../design/limits.ts";
import { steadySettings } from "../environment/canvas-contexts.ts";
import { withSizeOn } from "../images/svg-elements.ts";
import { vectorOf } from "../images/vector-sources.ts";
import { getCanvasContext } from "../natives.ts";
import { followCanvases } from "./canvas-calls.ts";
import type { AnyCanvas, CanvasFollower } from "./canvas-calls.ts";

type Context = CanvasRenderingContext2D;
type Method = (this: Context, ...args: unknown[]) => unknown;
type Repeat = (twin: Context, own: Context, args: unknown[], result: unknown) => void;

const UNREPEATED = /^(create|drawElement)/;

const twins = new WeakMap<object, Context>();
const twinPatterns = new WeakMap<object, { pattern: CanvasPattern; shrink: DOMMatrix }>();
let scale = 1;
let skippedSize: Size | null = null;

/** The canvas's larger twin, if it has one. */
export function twinOf(canvas: unknown): HTMLCanvasElement | undefined {
  return twinContext(canvas as AnyCanvas)?.canvas;
}

/** Libraries differ in how they round a scaled side. */
function isSkipped({ width, height }: Size): boolean {
  if (!skippedSize) return false;
  return Math.abs(width - skippedSize.width) <= 1 && Math.abs(height - skippedSize.height) <= 1;
}

function twinContext(canvas: AnyCanvas): Context | undefined {
  const twin = twins.get(canvas);
  if (!twin || isSkipped(canvas)) return undefined;
  const { width, height } = scaledSize(canvas, scale);
  // A size may change with no call, as when its attribute is removed.
  if (twin.canvas.width !== width || twin.canvas.height !== height) resetTwin(canvas);
  return twin.canvas.width === width ? twin : undefined;
}

function resetTwin(canvas: AnyCanvas): void {
  const twin = twins.get(canvas);
  if (!twin) return;
  const size = scaledSize(canvas, scale);
  const fits = !isSkipped(canvas) && isPictureSide(size.width) && isPictureSide(size.height);
  Object.assign(twin.canvas, fits ? size : { width: 0, height: 0 });
  twin.setTransform(enlargement(canvas, twin.canvas));
}

function enlargement(own: AnyCanvas, twin: AnyCanvas): DOMMatrix {
  return new DOMMatrix().scale(twin.width / own.width || 1, twin.height / own.height || 1);
}

const followTransform: Repeat = (twin, own) =>
  twin.setTransform(enlargement(own.canvas, twin.canvas).multiply(own.getTransform()));

/** The calls that cannot be repeated as they are. */
const REPEATS: Record<string, Repeat> = {
  setTransform: followTransform,
  resetTransform: followTransform,
  reset: (_, own) => resetTwin(own.canvas),

  drawImage(twin, { canvas }, [source, ...numbers]) {
    const sharp = vectorOf(source) ? undefined : twinOf(source);
    const draw = twin.drawImage.bind(twin) as (...args: unknown[]) => void;
    if (!sharp) return draw(source, ...withSizeOn(canvas, source, numbers));
    const own = source as AnyCanvas;
    if (numbers.length === 2) return draw(sharp, ...numbers, own.width, own.height);
    const { a, d } = enlargement(own, sharp);
    const factors = numbers.length === 8 ? [a, d, a, d] : [];
    draw(sharp, ...numbers.map((number, index) => Number(number) * (factors[index] ?? 1)));
  },

  createPattern(twin, _, [source, repetition], pattern) {
    const sharp = twinOf(source);
    if (!sharp || !pattern) return;
    const shrink = enlargement(source as AnyCanvas, sharp).inverse();
    const larger = twin.createPattern(sharp, repetition as string)!;
    larger.setTransform(shrink);
    twinPatterns.set(pattern, { pattern: larger, shrink });
  },

  /** Pixels have no larger form, so the part that was written is enlarged. */
  putImageData(twin, own, [image, ...numbers]) {
    const { width, height } = image as ImageData;
    const [x = 0, y = 0, left = 0, top = 0, across = width, down = height] = numbers.map(Number);
    const { a, d } = enlargement(own.canvas, twin.canvas);
    const part = new DOMRect(x + left, y + top, across, down);
    const [x0, y0] = [Math.max(0, x, part.left) * a, Math.max(0, y, part.top) * d];
    const x1 = Math.min(own.canvas.width, x + width, part.right) * a;
    const y1 = Math.min(own.canvas.height, y + height, part.bottom) * d;
    const [atX, atY] = [Math.round(x0), Math.round(y0)];
    const size = { width: Math.round(x1) - atX, height: Math.round(y1) - atY };
    if (!(size.width > 0 && size.height > 0)) return;
    const scratch = getCanvasContext(Object.assign(document.createElement("canvas"), size), "2d", {
      willReadFrequently: true,
    });
    scratch.imageSmoothingEnabled = own.imageSmoothingEnabled;
    scratch.drawImage(own.canvas, -atX, -atY, twin.canvas.width, twin.canvas.height);
    twin.putImageData(scratch.getImageData(0, 0, size.width, size.height), atX, atY);
  },
};

/** Shadows and filters are measured in the canvas's pixels, whatever its transform. */
function scaledValue(name: string, value: unknown): unknown {
  if (/^shadow(Blur|Offset)/.test(name)) return Number(value) * scale;
  if (name !== "filter") return twinPatterns.get(value as object)?.pattern ?? value;
  return String(value).replace(/(\d*\.?\d+)px/g, (_, length) => `${Number(length) * scale}px`);
}

const twinFollower: CanvasFollower = {
  opened({ canvas }, settings) {
    if (scale <= 1 || twins.has(canvas)) return;
    const twin = document.createElement("canvas");
    twins.set(canvas, getCanvasContext(twin, "2d", steadySettings("2d", settings)));
    resetTwin(canvas);
  },
  resized: resetTwin,
  assigned({ canvas }, name, value) {
    const twin = twinContext(canvas);
    if (twin) Reflect.set(twin, name, scaledValue(name, value));
  },
  called(own, name, args, result) {
    const twin = twinContext(own.canvas);
    if (!twin) return;
    if (Object.hasOwn(REPEATS, name)) REPEATS[name]!(twin, own, args, result);
    else if (!UNREPEATED.test(name)) (Reflect.get(twin, name) as Method).apply(twin, args);
  },
  patternMoved(pattern, matrix) {
    const twin = twinPatterns.get(pattern);
    twin?.pattern.setTransform(matrix.multiply(twin.shrink));
  },
};

/** A canvas that the design has itself made as large as the file needs no twin. */
export function skipTwinsOfSize(size: Size): void {
  skippedSize = size;
}

/** Sets the scale of the canvases that are made from now on. At 1 or less they have no twins. */
export function setTwinScale(newScale: number): void {
  scale = newScale;
  skippedSize = null;
  if (scale > 1) followCanvases(twinFollower);
}
