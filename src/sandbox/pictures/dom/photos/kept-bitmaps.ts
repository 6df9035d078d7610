const MOST_KEPT_BYTES = 160 * 2 ** 20;

/** In the order of their last use. */
const kept = new Map<string, ImageBitmap>();
let keptBytes = 0;

function bytesOf({ width, height }: ImageBitmap): number {
  return width * height * 4;
}

/** The bitmap is valid until the next call. One that has been dropped is made again. */
export async function keptBitmap(
  key: string,
  make: () => Promise<ImageBitmap>,
): Promise<ImageBitmap> {
  const bitmap = kept.get(key) ?? (await make());
  if (!kept.delete(key)) keptBytes += bytesOf(bitmap);
  for (const [oldKey, old] of kept) {
    if (keptBytes <= MOST_KEPT_BYTES) break;
    keptBytes -= bytesOf(old);
    kept.delete(oldKey);
    old.close();
  }
  kept.set(key, bitmap);
  return bitmap;
}
