import { LIMITS } from "../limits.ts";
import { quote } from "../problems/wording.ts";

const DEEPEST_UPLOAD = 8;

/** The uploads that a value is or holds. */
export function uploadsIn(value: unknown, depth = DEEPEST_UPLOAD): File[] {
  if (value instanceof File) return [value];
  if (typeof value !== "object" || value === null || depth === 0) return [];
  return Object.values(value).flatMap((part) => uploadsIn(part, depth - 1));
}

export function uploadSizeError({ name, size }: { name: string; size: number }): string | null {
  if (size <= LIMITS.uploadBytes) return null;
  const megabytes = (bytes: number): number => Math.ceil(bytes / 1024 / 1024);
  return `${quote(name)} is ${megabytes(size)} MB; the limit for a file is ${megabytes(LIMITS.uploadBytes)} MB. Choose a smaller one.`;
}

/** Why the value is no file; null if it is one, or text that names one. */
export function fileError(value: unknown, multiple = false): string | null {
  if (typeof value === "string") return null;
  const files: unknown[] = multiple && Array.isArray(value) ? value : [value];
  if (!files.every((file) => file instanceof File || typeof file === "string"))
    return `Must be a file, not ${quote(value)}.`;
  return uploadsIn(files).map(uploadSizeError).find(Boolean) ?? null;
}
