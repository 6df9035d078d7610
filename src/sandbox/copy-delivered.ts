import { activeMedia } from "./media/run-media.ts";

function isPlain(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

/** As deep as a list of objects that hold lists of points. */
const DEEPEST = 5;

function copyData(value: unknown, depth: number): unknown {
  if (value instanceof HTMLVideoElement) return activeMedia().ownInput(value);
  if (depth === 0 || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item: unknown) => copyData(item, depth - 1));
  if (!isPlain(value)) return value;
  const copy = { ...value };
  for (const key in copy) copy[key] = copyData(copy[key], depth - 1);
  return copy;
}

/** Lists, rows, points and videos are copied, so that a design that changes them does not change the next run's. */
export function copyDelivered(value: unknown): unknown {
  const isData =
    Array.isArray(value) ||
    value instanceof HTMLVideoElement ||
    (isPlain(value) && Object.values(value).every((part) => typeof part === "number"));
  return isData ? copyData(value, DEEPEST) : value;
}
