// Checks for the parts of a stored look. `path` says where in the look a part stands.
import { formatCount } from "../limits.ts";
import { UsageError } from "../problems/problem.ts";
import { nearMiss, quote } from "../problems/wording.ts";

export function damagedLook(what: string): UsageError {
  return new UsageError("The look is damaged.", what);
}

export function expect(
  isRight: boolean,
  path: string,
  wanted: string,
  given: unknown,
): asserts isRight {
  if (isRight) return;
  const fault = given === undefined ? "but it is missing" : `not ${quote(given)}`;
  throw damagedLook(`${path}: Must be ${wanted}, ${fault}.`);
}

/** Other names are let through, but a misspelt one would silently lose what it holds. */
export function expectSpelling(record: object, names: string[], path: string): void {
  for (const name of Object.keys(record).filter((given) => !names.includes(given))) {
    const meant = nearMiss(name, names);
    if (!meant || meant in record) continue;
    throw damagedLook(`${path}${name}: Unknown name. Did you mean "${meant}"?`);
  }
}

/** Some programs write every number in quotes. */
export function unquoted(given: unknown): unknown {
  return typeof given === "string" && /^-?\d+(\.\d+)?$/.test(given) ? Number(given) : given;
}

export function readWhole(written: unknown, path: string, min: number, max: number): number {
  const given = unquoted(written);
  const isRight = Number.isInteger(given) && Number(given) >= min && Number(given) <= max;
  expect(isRight, path, `a whole number from ${min} to ${formatCount(max)}`, given);
  return given as number;
}

/** `wanted` words what `fits` asks for. */
export function readNumber(
  written: unknown,
  path: string,
  wanted = "a number",
  fits: (value: number) => boolean = () => true,
): number {
  const given = unquoted(written);
  expect(Number.isFinite(given) && fits(given as number), path, wanted, given);
  return given as number;
}
