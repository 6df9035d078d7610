function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(substitution, previous[j]! + 1, row[j - 1]! + 1);
    }
    previous = row;
  }
  return previous[b.length]!;
}

export function quoteAll(names: Iterable<string>, separator = ", "): string {
  return Array.from(names, (name) => `"${name}"`).join(separator);
}

/** " Did you mean …?" with up to three of the known names, or nothing when none is near. */
export function suggest(name: string, known: Iterable<string>): string {
  const wanted = name.toLowerCase();
  const near = Array.from(known, (candidate) => {
    const lower = candidate.toLowerCase();
    const isPart = wanted.length > 2 && lower.includes(wanted);
    return { candidate, distance: Math.min(editDistance(wanted, lower), isPart ? 2 : Infinity) };
  })
    .filter(({ distance }) => distance <= Math.max(2, name.length / 3))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
  return near.length > 0 ? ` Did you mean ${quoteAll(near, " or ")}?` : "";
}

export function unknownName(where: string, kind: string, name: string, known: string[]): Error {
  const all = known.length > 0 ? ` Choose from ${quoteAll(known)}.` : " There is none.";
  return new Error(`${where}: unknown ${kind} "${name}".${suggest(name, known) || all}`);
}

/** Looks up an option that plain JavaScript may have misspelt. */
export function choose<Value>(
  where: string,
  kind: string,
  table: Readonly<Record<string, Value>>,
  name: string,
): Value {
  if (!Object.hasOwn(table, name)) throw unknownName(where, kind, name, Object.keys(table));
  return table[name]!;
}

/** Throws unless `first` and `count` are whole and stay within `total`. */
export function checkRange(
  where: string,
  unit: string,
  first: number,
  count: number,
  total: number,
): void {
  const isWhole = Number.isInteger(first) && Number.isInteger(count);
  if (isWhole && first >= 0 && count >= 0 && first + count <= total) return;
  throw new RangeError(
    `${where}: ${unit} ${first} to ${first + count} are out of range. Use whole numbers from 0 to ${total}.`,
  );
}

export function checkSize(where: string, width: number, height: number, limit: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new RangeError(`${where}: the size is ${width} × ${height}. Use whole numbers from 1.`);
  }
  if (width > limit || height > limit) {
    throw new RangeError(
      `${where}: ${width} × ${height} is past this device's limit of ${limit} px a side. Use a smaller size.`,
    );
  }
}
