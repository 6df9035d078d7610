import { IDENTITY, invert, transformPoint } from "./matrix.ts";
import type { Matrix } from "./matrix.ts";
import { CLOSE, CUBIC, LINE, MOVE, operandCount } from "./path.ts";
import type { Path } from "./path.ts";

export interface Radius {
  x: number;
  y: number;
}

const TURN = 2 * Math.PI;
const QUARTER = Math.PI / 2;

/** Signed, and no more than a whole turn. */
function sweepOf(start: number, end: number, isAnticlockwise: boolean): number {
  const sign = isAnticlockwise ? -1 : 1;
  const ahead = (end - start) * sign;
  // Browsers reckon in single precision, where a hair less than a turn is a turn.
  if (ahead >= 0) return sign * (ahead > TURN - 1e-6 ? TURN : ahead);
  return sign * (TURN - (-ahead % TURN));
}

/** Builds a path with a canvas's calls. Each point goes through `transform` as it is added. */
export class PathBuilder {
  transform: Matrix = IDENTITY;
  readonly path: number[] = [];
  /** The current point, and the start of its subpath, after the transform. */
  #x = 0;
  #y = 0;
  #startX = 0;
  #startY = 0;
  #lastVerb: number | null = null;

  moveTo(x: number, y: number): void {
    if (this.#lastVerb === MOVE) this.path.length -= 3;
    this.path.push((this.#lastVerb = MOVE));
    this.#addPoint(x, y);
    this.#startX = this.#x;
    this.#startY = this.#y;
  }

  lineTo(x: number, y: number): void {
    if (this.#lastVerb === null) return this.moveTo(x, y);
    this.#addVerb(LINE);
    this.#addPoint(x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.#lastVerb === null) this.moveTo(x1, y1);
    this.#addVerb(CUBIC);
    this.#addPoint(x1, y1);
    this.#addPoint(x2, y2);
    this.#addPoint(x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    if (this.#lastVerb === null) this.moveTo(x1, y1);
    const [fromX, fromY] = this.#currentPoint();
    const near = (end: number, control: number): number => (end + 2 * control) / 3;
    this.bezierCurveTo(near(fromX, x1), near(fromY, y1), near(x, x1), near(y, y1), x, y);
  }

  closePath(): void {
    if (this.#lastVerb === null || this.#lastVerb === CLOSE) return;
    this.path.push((this.#lastVerb = CLOSE));
    this.#x = this.#startX;
    this.#y = this.#startY;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.closePath();
  }

  /** The radii go clockwise from the corner at x, y. They shrink together until they fit. */
  roundRect(x: number, y: number, width: number, height: number, radii: Radius[]): void {
    const [a, b, c, d] = radii as [Radius, Radius, Radius, Radius];
    const across = Math.abs(width) / Math.max(a.x + b.x, c.x + d.x);
    const down = Math.abs(height) / Math.max(a.y + d.y, b.y + c.y);
    if (width === 0 || height === 0) return this.rect(x, y, width, height);
    const fit = Math.min(1, across, down);
    const [signX, signY] = [Math.sign(width) * fit, Math.sign(height) * fit];
    const corner = (radius: Radius, right: number, bottom: number, quarter: number): void => {
      const [radiusX, radiusY] = [radius.x * signX, radius.y * signY];
      const centreX = right ? x + width - radiusX : x + radiusX;
      const centreY = bottom ? y + height - radiusY : y + radiusY;
      this.addArc([radiusX, 0, 0, radiusY, centreX, centreY], quarter * QUARTER, QUARTER);
    };
    this.moveTo(x + a.x * signX, y);
    corner(b, 1, 0, 3);
    corner(c, 1, 1, 0);
    corner(d, 0, 1, 1);
    corner(a, 0, 0, 2);
    this.closePath();
    // Chromium goes on from the top left, also where a side is negative.
    this.moveTo(x + Math.min(0, width), y + Math.min(0, height));
  }

  ellipse(
    [x, y, radiusX, radiusY, rotation]: [number, number, number, number, number],
    start: number,
    end: number,
    isAnticlockwise: boolean,
  ): void {
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    const frame: Matrix = [radiusX * cos, radiusX * sin, -radiusY * sin, radiusY * cos, x, y];
    this.addArc(frame, start, sweepOf(start, end, isAnticlockwise));
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    if (this.#lastVerb === null) return this.moveTo(x1, y1);
    const [x0, y0] = this.#currentPoint();
    const [before, after] = [Math.hypot(x1 - x0, y1 - y0), Math.hypot(x2 - x1, y2 - y1)];
    const [inX, inY] = [(x1 - x0) / before, (y1 - y0) / before];
    const [outX, outY] = [(x2 - x1) / after, (y2 - y1) / after];
    const sin = inX * outY - inY * outX;
    if (!(before > 1e-6 && Math.abs(sin) > 1 / 4096 && radius > 0)) return this.lineTo(x1, y1);
    const sweep = Math.atan2(sin, inX * outX + inY * outY);
    const [back, side] = [radius * Math.abs(Math.tan(sweep / 2)), radius * Math.sign(sin)];
    const centre = [x1 - inX * back - inY * side, y1 - inY * back + inX * side] as const;
    this.addArc([radius, 0, 0, radius, ...centre], Math.atan2(-inX * side, inY * side), sweep);
  }

  /** A part of the unit circle, as `frame` places it, after a line to its start. */
  addArc(frame: Matrix, start: number, sweep: number): void {
    const [a, b, c, d, e, f] = frame;
    let [cos, sin] = [Math.cos(start), Math.sin(start)];
    const [x, y] = [a * cos + c * sin + e, b * cos + d * sin + f];
    if (!this.#isAt(x, y)) this.lineTo(x, y);
    if (!(a || b || c || d)) return;
    // A large circle in quarters is visibly out of round.
    const most = Math.abs(a) + Math.abs(b) + Math.abs(d) > 1000 ? QUARTER / 2 : QUARTER;
    const count = Math.ceil(Math.abs(sweep) / most - 1e-9);
    const reach = (4 / 3) * Math.tan(sweep / count / 4);
    for (let index = 1; index <= count; index++) {
      const [u1, v1] = [cos - sin * reach, sin + cos * reach];
      cos = Math.cos(start + (sweep * index) / count);
      sin = Math.sin(start + (sweep * index) / count);
      const [u2, v2] = [cos + sin * reach, sin - cos * reach];
      this.#addVerb(CUBIC);
      this.#addPoint(a * u1 + c * v1 + e, b * u1 + d * v1 + f);
      this.#addPoint(a * u2 + c * v2 + e, b * u2 + d * v2 + f);
      this.#addPoint(a * cos + c * sin + e, b * cos + d * sin + f);
    }
  }

  addPath(path: Path): void {
    for (let at = 0; at < path.length; at += 1 + operandCount(path[at])) {
      const [x, y] = [path[at + 1]!, path[at + 2]!];
      if (path[at] === MOVE) this.moveTo(x, y);
      else if (path[at] === LINE) this.lineTo(x, y);
      else if (path[at] === CLOSE) this.closePath();
      else this.bezierCurveTo(x, y, path[at + 3]!, path[at + 4]!, path[at + 5]!, path[at + 6]!);
    }
  }

  clear(): void {
    this.path.length = 0;
    this.#lastVerb = null;
  }

  /** A copy, without a last point that leads nowhere. */
  finish(): Path {
    return this.path.slice(0, this.#lastVerb === MOVE ? -3 : undefined);
  }

  #isAt(x: number, y: number): boolean {
    if (this.#lastVerb === null) return false;
    const [atX, atY] = transformPoint(this.transform, x, y);
    return Math.abs(atX - this.#x) + Math.abs(atY - this.#y) < 1e-9;
  }

  #currentPoint(): [x: number, y: number] {
    return transformPoint(invert(this.transform) ?? IDENTITY, this.#x, this.#y);
  }

  #addVerb(verb: number): void {
    if (this.#lastVerb === CLOSE) this.path.push(MOVE, this.#x, this.#y);
    this.path.push((this.#lastVerb = verb));
  }

  #addPoint(x: number, y: number): void {
    const matrix = this.transform;
    this.#x = matrix[0] * x + matrix[2] * y + matrix[4];
    this.#y = matrix[1] * x + matrix[3] * y + matrix[5];
    this.path.push(this.#x, this.#y);
  }
}
