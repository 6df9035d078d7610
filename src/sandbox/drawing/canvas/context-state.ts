import { invert } from "../../../design/drawing/matrix.ts";
import type { Matrix } from "../../../design/drawing/matrix.ts";
import { alphaOf } from "../../../design/drawing/paint.ts";
import type { Color } from "../../../design/drawing/paint.ts";
import { parseColor } from "../css-color.ts";
import { readTypography } from "./canvas-text.ts";
import type { Typography } from "./canvas-text.ts";
import type { Clip, Effects, Line, Style } from "./commands.ts";
import { toMatrix } from "./path-calls.ts";
import { styleOf } from "./styles.ts";

/** A part is undefined until it is next needed. */
interface State {
  /** Null where it flattens the plane, so that nothing is drawn. */
  transform: Matrix | null | undefined;
  fillStyle: Color | object | undefined;
  strokeStyle: Color | object | undefined;
  line: Line | undefined;
  effects: Effects | undefined;
  typography: Typography | undefined;
  clip: Clip | null;
  assignedFont: string;
}

type Part = Exclude<keyof State, "clip" | "assignedFont">;

const PART_NAMES: [Part, RegExp][] = [
  ["transform", /^(translate|rotate|scale|transform|(set|reset)Transform)$/],
  ["fillStyle", /^fillStyle$/],
  ["strokeStyle", /^strokeStyle$/],
  ["line", /^(line(Width|Cap|Join|DashOffset)|miterLimit|setLineDash)$/],
  ["effects", /^(global|shadow|filter$|imageSmoothing)/],
  ["typography", /^(font|text|direction$|lang$|(letter|word)Spacing$)/],
];

const parts = new Map<string, Part | null>();

function partOf(name: string): Part | null {
  if (!parts.has(name)) parts.set(name, PART_NAMES.find(([, it]) => it.test(name))?.[0] ?? null);
  return parts.get(name)!;
}

function freshState(): State {
  return {
    transform: undefined,
    fillStyle: undefined,
    strokeStyle: undefined,
    line: undefined,
    effects: undefined,
    typography: undefined,
    clip: null,
    assignedFont: "",
  };
}

function readLine(context: CanvasRenderingContext2D): Line {
  const { lineWidth: width, lineCap: cap, lineJoin: join, miterLimit } = context;
  const line: Line = { width };
  const dash = context.getLineDash();
  if (cap !== "butt") line.cap = cap;
  if (join !== "miter") line.join = join;
  else if (miterLimit !== 10) line.miterLimit = Math.max(1, miterLimit);
  return dash.some(Boolean) ? { ...line, dash, dashOffset: context.lineDashOffset } : line;
}

/** A filter may give its lengths in any unit. */
function inPixels(filter: string): string {
  const units: Record<string, number> = {
    em: 10,
    rem: 16,
    pt: 4 / 3,
    mm: 96 / 25.4,
    cm: 96 / 2.54,
  };
  return filter.replace(
    /(?<![#\w.])(\d*\.?\d+)(r?em|pt|[mc]m)\b/g,
    (_, length: string, unit: string) => `${Number(length) * units[unit]!}px`,
  );
}

function readEffects(context: CanvasRenderingContext2D, clip: Clip | null): Effects {
  const { shadowBlur: blur, shadowOffsetX: x, shadowOffsetY: y } = context;
  // Safari has none.
  const filter = context.filter ?? "none";
  const color = blur || x || y ? parseColor(context.shadowColor) : 0;
  return {
    alpha: context.globalAlpha,
    composite: context.globalCompositeOperation,
    filter: /^(none|blur\(0(px)?\))?$/.test(filter) ? null : inPixels(filter),
    shadow: alphaOf(color) > 0 ? { color, blur, x, y } : null,
    clip,
    isSmooth: context.imageSmoothingEnabled,
  };
}

/**
 * A context's state, read from the context itself, which alone knows what it has accepted. Each part
 * is read again only after a change, so that commands share it.
 */
export class ContextState {
  readonly #context: CanvasRenderingContext2D;
  readonly #saved: State[] = [];
  #now = freshState();

  constructor(context: CanvasRenderingContext2D) {
    this.#context = context;
  }

  get transform(): Matrix | null {
    if (this.#now.transform !== undefined) return this.#now.transform;
    const matrix = toMatrix(this.#context.getTransform());
    return (this.#now.transform = invert(matrix) && matrix);
  }

  get line(): Line {
    return (this.#now.line ??= readLine(this.#context));
  }

  get effects(): Effects {
    return (this.#now.effects ??= readEffects(this.#context, this.#now.clip));
  }

  get typography(): Typography {
    return (this.#now.typography ??= readTypography(this.#context, this.#now.assignedFont));
  }

  get clip(): Clip | null {
    return this.#now.clip;
  }

  set clip(clip: Clip) {
    this.#now.clip = clip;
    this.#now.effects = undefined;
  }

  /** Undefined for a gradient or pattern that is unknown. */
  style(name: "fillStyle" | "strokeStyle"): Style | undefined {
    let value = this.#now[name];
    if (value === undefined) {
      const given = this.#context[name];
      value = this.#now[name] = typeof given === "string" ? parseColor(given) : given;
    }
    return typeof value === "number" ? value : styleOf(value);
  }

  /** For a property that was set, or a method that was called. False if it is none of the state's. */
  change(name: string, value?: unknown): boolean {
    const part = partOf(name);
    if (part) this.#now[part] = undefined;
    const isFont = name === "font" && /\d/.test(String(value)) && CSS.supports(name, String(value));
    if (isFont) this.#now.assignedFont = String(value);
    return part !== null;
  }

  save(): void {
    this.#saved.push({ ...this.#now });
  }

  restore(): void {
    this.#now = this.#saved.pop() ?? this.#now;
  }
}
