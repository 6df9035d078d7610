// A marbling bath as geometry. Every action moves the points that already float on it.

export type Point = [x: number, y: number];
export type Move = (point: Point) => Point;

export interface Circle {
  x: number;
  y: number;
  radius: number;
}

/** A new drop pushes the older paint outwards, and keeps its area. */
export function spread({ x: dropX, y: dropY, radius }: Circle): Move {
  return ([x, y]) => {
    const push = Math.sqrt(1 + radius ** 2 / ((x - dropX) ** 2 + (y - dropY) ** 2));
    return [dropX + (x - dropX) * push, dropY + (y - dropY) * push];
  };
}

/** A comb drawn downwards drags the paint into a scallop between each pair of teeth. */
export function comb(spacing: number, pull: number): Move {
  return ([x, y]) => [x, y + pull * (0.6 - Math.hypot(Math.sin((Math.PI * x) / spacing), 0.08))];
}

/** Rocks the paint from side to side. */
export function sway(wavelength: number, reach: number, phase: number): Move {
  return ([x, y]) => [x + reach * Math.sin((2 * Math.PI * y) / wavelength + phase), y];
}

/** A stylus turns the paint about a point, most at its centre. */
export function curl([centerX, centerY]: Point, radius: number, angle: number): Move {
  return ([x, y]) => {
    const [dx, dy] = [x - centerX, y - centerY];
    const turn = angle * Math.exp(-(dx * dx + dy * dy) / radius ** 2);
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return [centerX + dx * cos - dy * sin, centerY + dx * sin + dy * cos];
  };
}

/** A circle's edge after the moves. Points are added wherever it stretched past `longestStep`. */
export function outline({ x, y, radius }: Circle, moves: Move[], longestStep: number): Path2D {
  const path = new Path2D();
  const edgeAt = (angle: number): Point =>
    moves.reduce<Point>(
      (point, move) => move(point),
      [x + radius * Math.cos(angle), y + radius * Math.sin(angle)],
    );
  const trace = (from: number, to: number, start: Point, end: Point): void => {
    const isShort = Math.hypot(end[0] - start[0], end[1] - start[1]) < longestStep;
    if (to - from < (isShort ? 0.2 : 1e-6)) return path.lineTo(...end);
    const halfway = (from + to) / 2;
    const middle = edgeAt(halfway);
    trace(from, halfway, start, middle);
    trace(halfway, to, middle, end);
  };
  trace(0, 2 * Math.PI, edgeAt(0), edgeAt(0));
  return path;
}
