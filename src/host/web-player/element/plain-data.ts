/** Sandboxes tell files apart by name, size and date, so each Blob gets a date of its own. */
const files = new WeakMap<Blob, File>();
let blobCount = 0;

function asFile(blob: Blob): File {
  if (blob instanceof File) return blob;
  const file =
    files.get(blob) ?? new File([blob], "upload", { type: blob.type, lastModified: ++blobCount });
  files.set(blob, file);
  return file;
}

/** A frozen copy that can be posted, which a framework's reactive proxy cannot. */
export function plainData(value: unknown): unknown {
  if (value instanceof Blob) return asFile(value);
  if (value instanceof URL) return value.href;
  if (typeof value === "function" || typeof value === "symbol")
    throw new TypeError(`An input cannot be a ${typeof value}.`);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (Array.isArray(value) || value instanceof FileList)
    return Object.freeze(Array.from(value, plainData));
  const entries = Object.entries(value).map(([name, part]) => [name, plainData(part)]);
  return Object.freeze(Object.fromEntries(entries));
}
