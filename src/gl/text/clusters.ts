/** Text in which each code point is a character of its own. */
const PLAIN = /^[\t -~\xa0-\u02ff]*$/;
const INVISIBLE = /^(?!\t)[\p{Cc}\p{Default_Ignorable_Code_Point}]+$/u;
/** A letter of a script whose letters change with their neighbours. */
const JOINING =
  /(?![\p{scx=Latin}\p{scx=Greek}\p{scx=Cyrillic}\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Common}])\p{L}/u;

function segments(text: string, granularity: "grapheme" | "word"): string[] {
  return Array.from(new Intl.Segmenter("en", { granularity }).segment(text), (one) => one.segment);
}

/** Splits a line into what a reader sees as characters, keeping whole the words that `joins` accepts. */
export function splitClusters(line: string, joins: (word: string) => boolean): string[] {
  const text = line.normalize();
  const clusters = PLAIN.test(text)
    ? text.split("")
    : segments(text, "word").flatMap((word) =>
        JOINING.test(word) && joins(word) ? [word] : segments(word, "grapheme"),
      );
  return clusters.filter((cluster) => !INVISIBLE.test(cluster));
}
