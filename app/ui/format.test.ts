import { expect, test } from "vitest";
import { formatBytes, formatClock, formatDuration, formatRange, formatRate } from "./format.ts";

test("a clock carries when it rounds up", () => {
  expect(formatClock(59.999, 2)).toBe("1:00.00");
  expect(formatClock(65.5, 2)).toBe("1:05.50");
  expect(formatClock(3599.6, 0)).toBe("1:00:00");
});

test("a duration is in seconds below a minute", () => {
  expect([2.5, 59.999, 125].map(formatDuration)).toEqual(["2.5 s", "1:00", "2:05"]);
});

test("a range names its last frame", () => {
  expect(formatRange({ start: 10, end: 20 })).toBe("10 to 19 · 10 frames");
  expect(formatRange({ start: 3, end: 4 })).toBe("3 to 3 · 1 frame");
});

test("rates and file sizes are short", () => {
  expect(formatRate(24000 / 1001)).toBe("23.976 fps");
  expect([10, 5 * 1024 * 1024].map(formatBytes)).toEqual(["1 kB", "5.0 MB"]);
});
