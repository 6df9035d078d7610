import type { InputValue, InputValues } from "../../src/design/manifest.ts";

/** Everything that the designer chose for one design. */
export interface Look {
  seed?: string | undefined;
  inputs: InputValues;
}

/** The stored form. A change to it needs a new version, and `readLook` must still read the old. */
export interface StoredLook extends Look {
  version: typeof VERSION;
  design: string;
}

const VERSION = 1;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isInputValue(value: unknown): value is InputValue {
  if (Array.isArray(value)) return value.every((item) => item instanceof File);
  if (typeof value === "number") return Number.isFinite(value);
  return value === null || value instanceof File || ["string", "boolean"].includes(typeof value);
}

export function toStoredLook(design: string, { seed, inputs }: Look): StoredLook {
  return { version: VERSION, design, seed, inputs };
}

export function isFromNewerVersion(entry: unknown): boolean {
  return isRecord(entry) && typeof entry.version === "number" && entry.version > VERSION;
}

/** Takes what is usable from an entry, whatever it holds. */
export function readLook(entry: unknown): Look {
  if (!isRecord(entry) || entry.version !== VERSION) return { inputs: {} };
  const written = Object.entries(isRecord(entry.inputs) ? entry.inputs : {});
  const inputs = written.filter((pair): pair is [string, InputValue] => isInputValue(pair[1]));
  return {
    seed: typeof entry.seed === "string" ? entry.seed : undefined,
    inputs: Object.fromEntries(inputs),
  };
}
