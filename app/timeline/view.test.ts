import { expect, test } from "vitest";
import { fitView, positionAt, revealFrame, zoomView } from "./view.ts";

test("a view stays on the ruler", () => {
  expect(fitView({ start: 90, span: 20 }, 100)).toEqual({ start: 80, span: 20 });
  expect(fitView({ start: -5, span: 500 }, 100)).toEqual({ start: 0, span: 100 });
  expect(fitView({ start: 0, span: 1 }, 3)).toEqual({ start: 0, span: 3 });
});

test.each([2, 1e9])("zooming by %d keeps the frame under the pointer", (factor) => {
  const zoomed = zoomView({ start: 0, span: 1000 }, factor, 0.25, 1000);
  expect(zoomed.span).toBeLessThanOrEqual(500);
  expect(positionAt(zoomed, 0.25)).toBeCloseTo(250);
});

test("the page turns only for a frame that is out of sight", () => {
  const view = { start: 100.5, span: 50 };
  expect(revealFrame(view, 100, 1000)).toBe(view);
  expect(revealFrame(view, 150, 1000)).toBe(view);
  expect(revealFrame(view, 151, 1000)).toEqual({ start: 146, span: 50 });
});
