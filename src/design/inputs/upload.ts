import { LIMITS } from "../limits.ts";
import { quote } from "../problems/wording.ts";

const DEEPEST_UPLOAD = 8;
const GIGABYTE = 1024 ** 3;

/** The uploads that a value is or holds. */
export function uploadsIn(value: unknown, depth = DEEPEST_UPLOAD): File[] {
  if (value instanceof File) return [value];
  if (typeof value !== "object" || value === null || depth === 0) return [];
  return Object.values(value).flatMap((part) => uploadsIn(part, depth - 1));
}

export function uploadSizeError(
  { name, size }: { name: string; size: number },
  mostBytes: number = LIMITS.uploadBytes,
): string | null {
  if (size <= mostBytes) return null;
  const inUnits = (bytes: number): string =>
    mostBytes < GIGABYTE
      ? `${Math.ceil(bytes / 1024 / 1024)} MB`
      : `${Math.ceil((bytes / GIGABYTE) * 10) / 10} GB`;
  return `${quote(name)} is ${inUnits(size)}; the limit for a file is ${inUnits(mostBytes)}. Choose a smaller one.`;
}

/** Why the value is no file; null if it is one, or text that names one. */
export function fileError(value: unknown, multiple = false, mostBytes?: number): string | null {
  if (typeof value === "string") return null;
  const files: unknown[] = multiple && Array.isArray(value) ? value : [value];
  if (!files.every((file) => file instanceof File || typeof file === "string"))
    return `Must be a file, not ${quote(value)}.`;
  return (
    uploadsIn(files)
      .map((file) => uploadSizeError(file, mostBytes))
      .find(Boolean) ?? null
  );
}
