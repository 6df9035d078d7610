// Canvas 2D calls as a drawing. They are recorded as commands while the design runs, and those that
// still show are turned into items when the drawing is asked for.
import type { Drawing, Item } from "../../../design/drawing/drawing.ts";
import { LIMITS } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";
import { wrapMethod } from "../../environment/patch.ts";
import { followCanvases } from "../../pictures/canvas-calls.ts";
import type { AnyCanvas } from "../../pictures/canvas-calls.ts";
import type { DrawingCapture } from "../../pictures/canvas-picture.ts";
import type { Face } from "../../pictures/dom/font-faces.ts";
import { tooManyShapes } from "../hand-over.ts";
import { vectorMode } from "../vector-mode.ts";
import { documentFaces, webFacesFor } from "../web-faces.ts";
import { fitting, wholeOf } from "./bounds.ts";
import type { CanvasSource } from "./commands.ts";
import { ContextRecorder } from "./context-recorder.ts";
import { Drawer } from "./drawer.ts";
import { toMatrix, watchPaths } from "./path-calls.ts";
import { Sources, watchSources } from "./sources.ts";
import { movePattern, watchGradients } from "./styles.ts";

/** Null while nothing is recorded. */
let sources: Sources | null = null;
/** By context, and by canvas. */
let recorders = new WeakMap<object, ContextRecorder>();
let isInstalled = false;

function recorded(canvas: AnyCanvas): CanvasSource | undefined {
  return recorders.get(canvas)?.recording.snapshot();
}

function install(): void {
  followCanvases({
    opened(context, settings) {
      if (!sources || recorders.has(context)) return;
      const hasAlpha = (settings as CanvasRenderingContext2DSettings | null)?.alpha !== false;
      const recorder = new ContextRecorder(context, sources, hasAlpha);
      recorders.set(context, recorder).set(context.canvas, recorder);
    },
    resized: (canvas) => recorders.get(canvas)?.reset(),
    assigned: (context, name, value) => recorders.get(context)?.assigned(name, value),
    willCall: (context, name, args) => recorders.get(context)?.willCall(name, args),
    called: (context, name, args, result) => recorders.get(context)?.called(name, args, result),
    patternMoved: (pattern, matrix) => movePattern(pattern, toMatrix(matrix)),
  });
  watchPaths(() => sources !== null);
  watchGradients();
  watchSources(() => sources);
  wrapMethod(OffscreenCanvas.prototype, "transferToImageBitmap", (transfer) => {
    return function (this: OffscreenCanvas) {
      const bitmap = transfer.call(this);
      sources?.noteTransfer(bitmap, recorded(this));
      recorders.get(this)?.recording.clear();
      return bitmap;
    };
  });
}

/** Forgets all canvases. Those that are opened from now on are recorded, or not. */
export function restartRecording(isOn: boolean): void {
  if (!isInstalled) install();
  isInstalled = true;
  recorders = new WeakMap();
  sources = isOn ? new Sources(recorded) : null;
}

async function toDrawing(
  source: CanvasSource,
  size: Size,
  pixelRatio: number,
  declared: Promise<Face[]>,
): Promise<Drawing> {
  if (source.shapes > LIMITS.shapes) throw tooManyShapes();
  const drawer = new Drawer();
  const { items } = await drawer.contentOf(source, (pixelRatio * size.width) / source.width);
  const transform = fitting(wholeOf(source), wholeOf(size));
  const isEnlarged = source.width !== size.width || source.height !== size.height;
  const group: Item = { kind: "group", items, transform };
  return {
    ...size,
    items: isEnlarged ? [group] : items,
    faces: [...(await webFacesFor(drawer.texts, declared)), ...drawer.faces],
    notices: [...drawer.notices],
  };
}

export const captureDrawing: DrawingCapture = (canvas, size) => {
  const [source, mode] = [recorded(canvas), vectorMode()];
  if (!source || !mode) return null;
  const faces = documentFaces();
  return () => toDrawing(source, size, mode.pixelRatio(size), faces);
};
