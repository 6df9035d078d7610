const MOST_NAMES = 1000;

/** By size: a file loses its name in every copy that a design or a library makes of it. */
const names = new Map<number, string>();

export function noteImageName({ size }: Blob, name: string): void {
  if (names.size >= MOST_NAMES) names.delete(names.keys().next().value!);
  names.set(size, name);
}

/** The name of the input's file or the static file that these bytes came from. */
export function imageNameOf({ size }: Blob): string | undefined {
  return names.get(size);
}
