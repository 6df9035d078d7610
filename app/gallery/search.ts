/** Case, accents and punctuation count for nothing. */
function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ");
}

/** The names that hold every word of the query. */
export function searchNames(names: string[], query: string): string[] {
  const words = plain(query).split(" ");
  return names.filter((name) => words.every((word) => plain(name).includes(word)));
}
