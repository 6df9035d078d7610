import { IDENTITY } from "../../../design/drawing/matrix.ts";
import type { Rect } from "../../../design/drawing/matrix.ts";
import { PathBuilder } from "../../../design/drawing/path-builder.ts";
import { pathBounds, rectPath, transformPath } from "../../../design/drawing/path.ts";
import type { Path } from "../../../design/drawing/path.ts";
import type { Area } from "../../../design/drawing/drawing.ts";
import { withSizeOn } from "../../images/svg-elements.ts";
import { intersect, isEmpty, sourceEnlargement, uprightRect, wholeOf } from "./bounds.ts";
import { placeText } from "./canvas-text.ts";
import { BLACK, PLAIN } from "./commands.ts";
import type { Clip, Command, Effects, ImageCommand, PathCommand } from "./commands.ts";
import type { PixelSource, Source } from "./commands.ts";
import { ContextState } from "./context-state.ts";
import { withoutFlatParts } from "./flat-parts.ts";
import { LINKED_FILTER, paintThroughLink } from "./linked-filter.ts";
import { addPathCall, finiteNumbers, isPathCall, pathOf } from "./path-calls.ts";
import { Recording, wholeImage } from "./recording.ts";
import { WRITTEN_PIXELS } from "./sources.ts";
import type { Sources } from "./sources.ts";
import { noteGradient, notePattern } from "./styles.ts";
import { copyPixels, hasOnlyOpaquePixels } from "./surfaces.ts";
import { changedRect, writtenRect } from "./written-pixels.ts";

/** From this enlargement on, a smoothed canvas looks blurred, which its shapes would not. */
const BLURRING_ENLARGEMENT = 3;
const ENLARGED = "A small canvas that is drawn enlarged became an image, since its pixels show.";

const enlargedCopies = new WeakMap<Source, PixelSource>();

function unknownCall(name: string): string {
  return `The canvas became an image up to its call of ${name}, which has no vector form.`;
}

/** Turns the calls on one context into commands. */
export class ContextRecorder {
  readonly recording: Recording;

  readonly #context: CanvasRenderingContext2D;
  readonly #sources: Sources;
  readonly #hasAlpha: boolean;
  #state: ContextState;
  #builder = new PathBuilder();
  /** The same object until the path changes, by which a fill and a stroke of it are joined. */
  #path: Path | null = null;
  /** What the call in progress is about to paint over. */
  #overwritten: { rect: Rect; pixels: ImageData } | null = null;
  #drawn: ImageCommand | null = null;
  #drawnImage: unknown;

  constructor(context: CanvasRenderingContext2D, sources: Sources, hasAlpha: boolean) {
    this.recording = new Recording(context.canvas, hasAlpha);
    this.#context = context;
    this.#sources = sources;
    this.#hasAlpha = hasAlpha;
    this.#state = new ContextState(context);
  }

  reset(): void {
    this.#state = new ContextState(this.#context);
    this.#beginPath();
    this.recording.clear();
  }

  assigned(name: string, value: unknown): void {
    this.#state.change(name, value);
  }

  /** A canvas may draw on itself, so what it is given is read first. */
  willCall(name: string, args: unknown[]): void {
    if (name === "drawImage") [this.#drawn, this.#drawnImage] = [this.#imageCommand(args), args[0]];
    if (name !== "putImageData") return;
    const rect = writtenRect(args, this.recording.size);
    this.#overwritten = rect && { rect, pixels: this.#read(rect) };
  }

  called(name: string, args: unknown[], result: unknown): void {
    if (isPathCall(name)) return this.#extendPath(name, args);
    switch (name) {
      case "beginPath":
        return this.#beginPath();
      case "save":
        return this.#state.save();
      case "restore":
        return this.#state.restore();
      case "reset":
        return this.reset();
      case "fill":
      case "stroke":
      case "clip":
        return this.#usePath(name, args);
      case "fillRect":
      case "strokeRect":
      case "clearRect":
        return this.#useRect(name, args);
      case "fillText":
      case "strokeText":
        return this.#drawText(name, args);
      case "drawImage":
        return this.#add(this.#drawn);
      case "putImageData":
        return this.#takeWrittenPixels();
      case "createPattern": {
        const source = result ? this.#sources.of(args[0]) : null;
        if (source) notePattern(result as object, source, args[1]);
        return;
      }
      case "createLinearGradient":
      case "createRadialGradient":
      case "createConicGradient":
        return noteGradient(result as object, name, args);
      default:
        if (!this.#state.change(name)) this.recording.flatten(unknownCall(name));
    }
  }

  #read({ x, y, width, height }: Rect): ImageData {
    return this.#context.getImageData(x, y, width, height);
  }

  #beginPath(): void {
    this.#builder = new PathBuilder();
    this.#path = null;
  }

  #extendPath(name: string, args: unknown[]): void {
    const { transform } = this.#state;
    if (!transform) return;
    this.#builder.transform = transform;
    this.#path = null;
    addPathCall(this.#builder, name, args);
  }

  #usePath(name: "fill" | "stroke" | "clip", args: unknown[]): void {
    const { transform, clip: outer } = this.#state;
    const object = args[0] instanceof Path2D ? args[0] : null;
    const given = object && pathOf(object);
    if (given === undefined) return this.recording.flatten(unknownCall(name));
    if (!transform) return;
    const path = given ? transformPath(transform, given) : (this.#path ??= this.#builder.finish());
    const isEvenOdd = name !== "stroke" && args[object ? 1 : 0] === "evenodd";
    // Even a path that is one point clears the canvas around it, with some composite operations.
    if (name !== "clip" && (given ?? this.#builder.path).length === 0) return;
    if (name !== "clip") return this.#paint(name, { path, isEvenOdd });
    const own = pathBounds(path) ?? uprightRect([]);
    const bounds = outer ? intersect(outer.bounds, own) : own;
    this.#state.clip = { path, isEvenOdd, outer, bounds, depth: (outer?.depth ?? 0) + 1 };
  }

  #useRect(name: string, args: unknown[]): void {
    const { transform, clip } = this.#state;
    const numbers = finiteNumbers(args, 4);
    if (!numbers) return;
    const [x, y, width, height] = numbers;
    const isDrawn =
      name === "fillRect" || (name === "strokeRect" ? width || height : width && height);
    if (!transform || !isDrawn) return;
    const path = transformPath(transform, rectPath(uprightRect([x, y, width, height])));
    if (name === "clearRect") this.#clear(path, clip);
    else this.#paint(name, { path, isEvenOdd: false });
  }

  #clear(path: Path, clip: Clip | null): void {
    const effects: Effects = { ...PLAIN, clip };
    if (this.#hasAlpha) effects.composite = "destination-out";
    const common = { effects, transform: IDENTITY };
    this.recording.add({ kind: "path", path, style: BLACK, line: null, ...common });
  }

  /** Null where nothing is to be added. */
  #styling(name: string): Pick<PathCommand, "style" | "line" | "effects" | "transform"> | null {
    const state = this.#state;
    const isStroke = name.startsWith("stroke");
    const style = state.style(isStroke ? "strokeStyle" : "fillStyle");
    if (style === undefined) this.recording.flatten(unknownCall(name));
    const { transform, effects } = state;
    if (style === undefined || !transform) return null;
    return { style, line: isStroke ? state.line : null, effects, transform };
  }

  #paint(name: string, { path, isEvenOdd }: Area): void {
    const styling = this.#styling(name);
    if (!styling) return;
    const { style, line, effects, transform } = styling;
    const painted = line ? path : withoutFlatParts(path);
    this.#add({ kind: "path", path: painted, isEvenOdd, style, line, effects, transform });
  }

  #drawText(name: string, args: unknown[]): void {
    const text = placeText(this.#context, this.#state.typography, args);
    const styling = text && this.#styling(name);
    if (text && styling) this.#add({ kind: "text", ...text, ...styling });
  }

  #imageCommand([image, ...rest]: unknown[]): ImageCommand | null {
    const { transform, effects } = this.#state;
    const given = withSizeOn(this.recording.size, image, rest);
    const numbers = finiteNumbers(given, given.length);
    const source = numbers && typeof image === "object" && image ? this.#sources.of(image) : null;
    if (!transform || !numbers || !source) return null;
    const from = numbers.length >= 8 ? uprightRect(numbers) : wholeOf(source);
    const size = numbers.length < 4 ? [source.width, source.height] : [];
    const to = uprightRect([...numbers.slice(numbers.length >= 8 ? 4 : 0), ...size]);
    if (isEmpty(from) || isEmpty(to)) return null;
    const command: ImageCommand = { kind: "image", source, from, to, transform, effects };
    const isCoarse = sourceEnlargement(command) >= (effects.isSmooth ? BLURRING_ENLARGEMENT : 1.5);
    if (source.kind !== "canvas" || !isCoarse) return command;
    if (!enlargedCopies.has(source))
      enlargedCopies.set(source, copyPixels(image as CanvasImageSource, wholeOf(source), ENLARGED));
    return { ...command, source: enlargedCopies.get(source)! };
  }

  /** p5 writes all of a canvas back, however little a sketch has changed. */
  #takeWrittenPixels(): void {
    const written = this.#overwritten;
    this.#overwritten = null;
    const changed = written && changedRect(written.pixels, this.#read(written.rect));
    if (!written || !changed) return;
    const to = { ...changed, x: written.rect.x + changed.x, y: written.rect.y + changed.y };
    const source = copyPixels(this.#context.canvas, to, WRITTEN_PIXELS);
    // An opaque image hides what lies under it, and a hole for it would show as a seam.
    if (!hasOnlyOpaquePixels(source)) this.#clear(rectPath(to), null);
    const effects = { ...PLAIN, isSmooth: this.#state.effects.isSmooth };
    this.recording.add({ ...wholeImage(source), to, effects });
  }

  #add(given: Command | null): void {
    if (!given) return;
    const { composite, filter, clip } = given.effects;
    const isLinked = filter?.includes("url(");
    const command = isLinked
      ? paintThroughLink(given, this.recording.size, this.#drawnImage)
      : given;
    if (!command) return this.recording.flatten(LINKED_FILTER);
    if (composite !== "copy") return this.recording.add(command);
    this.#clear(rectPath(wholeOf(this.recording.size)), clip);
    const effects: Effects = { ...command.effects, composite: "source-over", shadow: null };
    this.recording.add({ ...command, effects });
  }
}
