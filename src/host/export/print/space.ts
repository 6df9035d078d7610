import { IDENTITY, invert, multiply, transformRect } from "../../../design/drawing/matrix.ts";
import type { Matrix, Rect } from "../../../design/drawing/matrix.ts";

/** Coordinates are written to this part of a point, or finer. */
const STEPS_PER_POINT = 100;
/** Well within what every reader takes, and short of where a number is printed with an exponent. */
const LARGEST = 1e9;

/** A number as PDF and SVG both take it: finite, and with no exponent. */
export function decimal(value: number, digits = 4): string {
  const safe = Math.max(-LARGEST, Math.min(LARGEST, value)) || 0;
  if (digits > 6) return safe.toFixed(digits).replace(/\.?0+$/, "");
  const steps = 10 ** digits;
  return String(Math.round(safe * steps) / steps);
}

export function decimals(values: readonly number[], digits?: number): string {
  return values.map((value) => decimal(value, digits)).join(" ");
}

/** Coordinates that items are written in. Its base is that of a page, a form or a pattern's tile. */
export class Space {
  readonly toBase: Matrix;
  /** About how many points one unit comes to. */
  readonly scale: number;
  readonly #digits: number;
  readonly #shown: Rect;

  /** `shown` is the part of the base that can be seen. */
  constructor(shown: Rect, scale: number, toBase = IDENTITY) {
    this.#shown = shown;
    this.scale = scale;
    this.toBase = toBase;
    this.#digits = Math.min(15, Math.max(1, Math.ceil(Math.log10(scale * STEPS_PER_POINT))));
  }

  /** Null where the transform leaves nothing to see. */
  within(transform: Matrix | undefined): Space | null {
    if (!transform) return this;
    const [a, b, c, d, e, f] = transform;
    if (a * d === b * c || !Number.isFinite(a + b + c + d + e + f)) return null;
    const stretch = Math.sqrt(Math.max(a * a + b * b, c * c + d * d));
    return new Space(this.#shown, this.scale * stretch, multiply(this.toBase, transform));
  }

  /** All that can be seen lies in it. */
  get visible(): Rect {
    return transformRect(invert(this.toBase) ?? IDENTITY, this.#shown);
  }

  number(value: number): string {
    return decimal(value, this.#digits);
  }

  numbers(...values: number[]): string {
    return decimals(values, this.#digits);
  }

  /** A transform into this space. Its factors keep six digits, however small they are. */
  matrix([a, b, c, d, e, f]: Matrix): string {
    const largest = Math.max(Math.abs(a), Math.abs(b), Math.abs(c), Math.abs(d)) || 1;
    const digits = Math.min(20, Math.max(0, 6 - Math.floor(Math.log10(largest))));
    return `${decimals([a, b, c, d], digits)} ${decimals([e, f], this.#digits + 1)}`;
  }
}
