import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Box } from "../../../src/design/inputs/places.ts";
import { dragBox, NO_LINES, nudgeBox, PICTURE_LINES, WHOLE } from "./geometry.ts";
import type { Drag } from "./geometry.ts";

const BOX = { x: 0.1, y: 0.2, width: 0.2, height: 0.4 };
const POINT = { x: 0.1, y: 0.1, width: 0, height: 0 };
const PLAIN: Drag = {
  from: BOX,
  grip: WHOLE,
  by: { x: 0, y: 0 },
  screen: { width: 1000, height: 500 },
  magnets: NO_LINES,
  isConstrained: false,
  isFromCentre: false,
};

const numbersOf = ({ x, y, width, height }: Box) =>
  [x, y, width, height].map((share) => Number(share.toFixed(6)) + 0);
const dragged = (drag: Partial<Drag>) => numbersOf(dragBox({ ...PLAIN, ...drag }).box);

describe("a move", () => {
  test("stops at the picture's edges, with its size", () => {
    expect(dragged({ by: { x: 2, y: -2 } })).toEqual([0.8, 0, 0.2, 0.4]);
  });

  test("keeps to the axis that is longer on the screen", () => {
    expect(dragged({ by: { x: 0.1, y: 0.15 }, isConstrained: true })).toEqual([0.2, 0.2, 0.2, 0.4]);
    expect(dragged({ by: { x: 0.1, y: 0.3 }, isConstrained: true })).toEqual([0.1, 0.5, 0.2, 0.4]);
  });

  test.each([0, 1 / 3, 0.5, 2 / 3, 1])("snaps a point to %f within six screen pixels", (line) => {
    const near = line + (line < 1 ? 0.005 : -0.005);
    const drag = { ...PLAIN, from: POINT, magnets: PICTURE_LINES, by: { x: near - 0.1, y: 0 } };
    expect(dragBox(drag).box.x).toBeCloseTo(line, 9);
    expect(dragBox(drag).snapped).toEqual({ x: [line], y: [] });
    const zoomed = dragBox({ ...drag, screen: { width: 2000, height: 1000 } });
    expect(zoomed.box.x).toBeCloseTo(near, 9);
    expect(zoomed.snapped.x).toEqual([]);
  });

  test("snaps a box by its middle or an edge", () => {
    expect(dragged({ by: { x: 0.303, y: 0.395 }, magnets: PICTURE_LINES })).toEqual([
      0.4, 0.6, 0.2, 0.4,
    ]);
  });
});

describe("a resize", () => {
  test("moves only the edges that it holds, and snaps them", () => {
    const by = { x: 0.197, y: 0.1 };
    expect(dragged({ grip: { x: 1, y: 0 }, by, magnets: PICTURE_LINES })).toEqual([
      0.1, 0.2, 0.4, 0.4,
    ]);
    expect(dragged({ grip: { x: -1, y: -1 }, by: { x: -1, y: 0.1 } })).toEqual([0, 0.3, 0.3, 0.3]);
  });

  test("does not turn the box inside out", () => {
    expect(dragged({ grip: { x: 1, y: 0 }, by: { x: -1, y: 0 } })).toEqual([0.1, 0.2, 0.004, 0.4]);
  });

  test("keeps the shape until an edge meets the picture's", () => {
    const corner = { grip: { x: 1, y: 1 }, isConstrained: true } as const;
    expect(dragged({ ...corner, by: { x: 0.1, y: 0 } })).toEqual([0.1, 0.2, 0.3, 0.6]);
    expect(dragged({ ...corner, by: { x: 0.6, y: 0 } })).toEqual([0.1, 0.2, 0.4, 0.8]);
    const edge = { grip: { x: 1, y: 0 }, by: { x: 0.1, y: 0 }, isConstrained: true } as const;
    expect(dragged(edge)).toEqual([0.1, 0.1, 0.3, 0.6]);
  });

  test("can grow from the centre", () => {
    const drag = { grip: { x: 1, y: 0 }, by: { x: 0.05, y: 0 }, isFromCentre: true } as const;
    expect(dragged(drag)).toEqual([0.05, 0.2, 0.3, 0.4]);
  });
});

test("no drag takes a box out of the picture", () => {
  const share = fc.integer({ min: 0, max: 20 }).map((step) => step / 20);
  const side = fc.constantFrom(-1, 0, 1);
  const travel = fc.double({ min: -2, max: 2, noNaN: true });
  const drags = fc.record({
    from: fc.tuple(share, share, share, share).map(([x, y, across, down]) => ({
      x,
      y,
      width: across * (1 - x),
      height: down * (1 - y),
    })),
    grip: fc.record({ x: side, y: side }),
    by: fc.record({ x: travel, y: travel }),
    isConstrained: fc.boolean(),
    isFromCentre: fc.boolean(),
  });
  fc.assert(
    fc.property(drags, (drag) => {
      const [x = 0, y = 0, width = 0, height = 0] = dragged({ ...drag, magnets: PICTURE_LINES });
      expect(Math.min(x, y, width, height)).toBeGreaterThanOrEqual(0);
      expect(Math.max(x + width, y + height)).toBeLessThan(1.00001);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a nudge lands on a whole pixel of the picture", () => {
  const picture = { width: 200, height: 100 };
  const from = { ...BOX, x: 0.1012 };
  expect(numbersOf(nudgeBox(from, { x: 1, y: 0 }, picture, false))).toEqual([0.105, 0.2, 0.2, 0.4]);
  expect(numbersOf(nudgeBox(BOX, { x: 0, y: 90 }, picture, true))).toEqual([0.1, 0.2, 0.2, 0.8]);
  expect(nudgeBox(POINT, { x: 0, y: -20 }, picture, false).y).toBe(0);
});
