// Drawings made by hand, for what no engine gives on demand. Each fills a square of 40 px.
import type { Item, Paint, Pattern, Shape } from "../../src/design/drawing/drawing.ts";
import type { Stop } from "../../src/design/drawing/paint.ts";
import { LINE, MOVE, rectPath } from "../../src/design/drawing/path.ts";

export const CELL_PX = 40;

const [RED, GREEN, BLUE, YELLOW, BLACK, WHITE] = [
  0xff0000ff, 0x00ff00ff, 0x0000ffff, 0xffff00ff, 0x000000ff, 0xffffffff,
];
const PINK = 0xff8080ff;

export interface Case {
  items: Item[];
  /** Points, and the colours that they must have over white. */
  probes: [x: number, y: number, color: number][];
}

function box(fill: Paint, x = 0, y = 0, width = CELL_PX, height = CELL_PX): Shape {
  return { kind: "shape", path: rectPath({ x, y, width, height }), fill };
}

function halves(first: number, second: number): Stop[] {
  return [0, 0.5, 0.5, 1].map((offset, at) => ({ offset, color: at < 2 ? first : second }));
}

function ramp(...colors: number[]): Stop[] {
  return colors.map((color, at) => ({ color, offset: at / (colors.length - 1) }));
}

const across = (x0: number, x1: number) => ({ kind: "linear", x0, y0: 0, x1, y1: 0 }) as const;
const around = (r0: number, r1: number) =>
  ({ kind: "radial", x0: 20, y0: 20, x1: 20, y1: 20, r0, r1 }) as const;
const LEFT_HALF = { path: rectPath({ x: 0, y: 0, width: 20, height: 40 }) };
const CHECKS: Pattern = {
  kind: "pattern",
  tile: { x: 4, y: 4, width: 16, height: 16 },
  items: [box(RED, 4, 4, 8, 30), box(BLUE, 12, 12, 8, 8)],
};

// prettier-ignore
export const CASES: Record<string, Case> = {
  "a fill and a stroke fade as one": {
    items: [{ ...box(BLUE, 8, 8, 24, 24), stroke: { paint: RED, width: 10 }, opacity: 0.5 }],
    probes: [[10, 20, PINK], [20, 20, 0x8080ffff]],
  },
  "dashes with a negative offset": {
    items: [{ kind: "shape", path: [MOVE, 0, 20, LINE, 40, 20], stroke: { paint: RED, width: 20, dash: [10], dashOffset: -10 } }],
    probes: [[5, 20, WHITE], [15, 20, RED], [25, 20, WHITE]],
  },
  "the even-odd rule": {
    items: [{ ...box(RED), path: [...box(0).path, ...box(0, 10, 10, 20, 20).path], isEvenOdd: true }],
    probes: [[5, 5, RED], [20, 20, WHITE]],
  },
  "a tiny shape, much enlarged": {
    items: [{ ...box(RED, 1e-6, 1e-6, 2e-6, 2e-6), transform: [1e7, 0, 0, 1e7, 0, 0] }],
    probes: [[7, 7, WHITE], [13, 13, RED], [33, 33, WHITE]],
  },
  "what has no extent": {
    items: [{ ...box(RED), transform: [0, 0, 0, 0, 0, 0] }, { ...box(0), stroke: { paint: RED, width: 0 } }, box({ ...across(5, 5), stops: ramp(RED, BLUE) })],
    probes: [[0, 0, WHITE], [20, 20, WHITE]],
  },
  "a gradient that fades": {
    items: [box({ ...across(10, 31), stops: ramp(RED, 0xff000000) })],
    probes: [[4, 20, RED], [20, 20, PINK], [36, 20, WHITE]],
  },
  "hard edges at a gradient's ends": {
    items: [box({ ...across(10, 30), stops: [{ offset: 0, color: RED }, ...ramp(GREEN, GREEN), { offset: 1, color: BLUE }] })],
    probes: [[5, 20, RED], [20, 20, GREEN], [35, 20, BLUE]],
  },
  "a reflected gradient": {
    items: [box({ ...across(16, 28), stops: halves(RED, BLUE), spread: "reflect" })],
    probes: [[7, 20, BLUE], [13, 20, RED], [25, 20, BLUE], [31, 20, BLUE], [37, 20, RED]],
  },
  "a repeated radial gradient": {
    items: [box({ ...around(6, 18), stops: halves(RED, BLUE), spread: "repeat" })],
    probes: [[22, 20, BLUE], [29, 20, RED], [35, 20, BLUE], [35, 35, RED]],
  },
  "a radial gradient inwards": {
    items: [box({ ...around(20, 0), stops: halves(RED, BLUE) })],
    probes: [[22, 20, BLUE], [36, 20, RED]],
  },
  "a conic gradient": {
    items: [box({ kind: "conic", x: 20, y: 20, angle: Math.PI / 2, stops: ramp(RED, BLUE, GREEN) })],
    probes: [[3, 20, 0x7e0081ff], [20, 2, BLUE], [37, 20, 0x00817eff]],
  },
  "a conic gradient that fades": {
    items: [box({ kind: "conic", x: 20, y: 20, angle: 0, stops: ramp(RED, 0xff000000) })],
    probes: [[3, 20, PINK]],
  },
  "a gradient on a turned stroke": {
    items: [{ kind: "shape", path: [MOVE, 0, 0, LINE, 40, 0], transform: [0, 1, -1, 0, 20, 0], stroke: { width: 20, paint: { ...across(0, 20), transform: [2, 0, 0, 2, 0, 0], stops: halves(0xff000080, BLUE) } } }],
    probes: [[20, 14, PINK], [20, 30, BLUE], [4, 30, WHITE]],
  },
  "a pattern": { items: [box(CHECKS)], probes: [[24, 24, RED], [32, 32, BLUE], [32, 24, WHITE]] },
  "a pattern in one row": {
    items: [box({ ...CHECKS, repeat: "x" })],
    probes: [[24, 8, RED], [24, 26, WHITE], [8, 26, WHITE]],
  },
  "a moved pattern that fades": {
    items: [{ ...box({ ...CHECKS, transform: [1, 0, 0, 1, 8, 0] }), opacity: 0.5 }],
    probes: [[16, 8, PINK], [24, 8, WHITE]],
  },
  "blending through a clip": {
    items: [box(YELLOW), { kind: "group", clip: LEFT_HALF, items: [{ ...box(0xff00ffff), blend: "multiply" }, box(BLUE, 0, 30)] }],
    probes: [[10, 10, RED], [30, 10, YELLOW], [10, 35, BLUE]],
  },
  "blending in an isolated group": {
    items: [box(YELLOW), { kind: "group", isIsolated: true, items: [{ ...box(BLUE), blend: "multiply" }] }],
    probes: [[20, 20, BLUE]],
  },
  "blending with nothing behind": { items: [{ ...box(RED), blend: "difference" }], probes: [[20, 20, RED]] },
  "a mask by alpha": {
    items: [{ kind: "group", items: [box(RED)], mask: { by: "alpha", items: [box(BLACK, 0, 0, 12), box(0x80, 12, 0, 14)] } }],
    probes: [[6, 20, RED], [20, 20, PINK], [34, 20, WHITE]],
  },
  "a mask by luminance, over a gradient that fades": {
    items: [{ kind: "group", items: [box({ ...across(0, 40), stops: halves(RED, 0xff000080) })], mask: { by: "luminance", items: [box(GREEN, 0, 0, 40, 14), box(WHITE, 0, 26)] } }],
    probes: [[10, 6, 0xff4949ff], [10, 20, WHITE], [10, 34, RED], [30, 34, PINK]],
  },
};
