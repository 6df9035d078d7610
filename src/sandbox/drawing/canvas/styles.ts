// A gradient or a pattern does not tell what it was made of.
import { IDENTITY } from "../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import type { Gradient } from "../../../design/drawing/paint.ts";
import { wrapMethod } from "../../environment/patch.ts";
import { parseColor } from "../css-color.ts";
import type { Source, Style, Tiling } from "./commands.ts";

const TRANSPARENT = 0;

/** Each change makes a new value, so that a command keeps the one that it was drawn with. */
const styles = new WeakMap<object, Gradient | Tiling>();

export function noteGradient(object: object, call: string, args: unknown[]): void {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = args.map(Number);
  if (call === "createLinearGradient")
    styles.set(object, { kind: "linear", stops: [], x0: a, y0: b, x1: c, y1: d });
  else if (call === "createRadialGradient")
    styles.set(object, { kind: "radial", stops: [], x0: a, y0: b, r0: c, x1: d, y1: e, r1: f });
  else styles.set(object, { kind: "conic", stops: [], angle: a, x: b, y: c });
}

export function notePattern(object: object, source: Source, repetition: unknown): void {
  const kind = typeof repetition === "string" && repetition ? repetition : "repeat";
  styles.set(object, { kind: "tiling", source, repetition: kind, transform: IDENTITY });
}

export function movePattern(object: object, transform: Matrix): void {
  const style = styles.get(object);
  if (style && transform.every(Number.isFinite)) styles.set(object, { ...style, transform });
}

function paintsNothing(style: Gradient): boolean {
  if (style.stops.length === 0) return true;
  if (style.kind === "conic" || style.x0 !== style.x1 || style.y0 !== style.y1) return false;
  return style.kind === "linear" || style.r0 === style.r1;
}

/** Undefined for one that was made before the recording began. */
export function styleOf(object: object): Style | undefined {
  const style = styles.get(object);
  return style && style.kind !== "tiling" && paintsNothing(style) ? TRANSPARENT : style;
}

export function watchGradients(): void {
  wrapMethod(CanvasGradient.prototype, "addColorStop", (addColorStop) => {
    return function (this: CanvasGradient, offset: number, color: string) {
      addColorStop.call(this, offset, color);
      const style = styles.get(this);
      if (!style || style.kind === "tiling") return;
      const stop = { offset: Number(offset), color: parseColor(String(color)) };
      const at = style.stops.findLastIndex((other) => other.offset <= stop.offset) + 1;
      styles.set(this, { ...style, stops: style.stops.toSpliced(at, 0, stop) });
    };
  });
}
