/** How much taller than wide a letter likes to be. */
const LETTER_ASPECT = 2;

export interface Row {
  letters: { text: string; left: number; width: number }[];
  ascent: number;
  height: number;
}

/** Breaks text into rows that suit the canvas's shape, and measures their ink in the current font. */
export function measureRows(ctx: CanvasRenderingContext2D, text: string): Row[] {
  const aspect = ctx.canvas.width / ctx.canvas.height;
  const longest = Math.ceil(Math.sqrt(text.length * aspect * LETTER_ASPECT));
  const wrapAtSpaces = new RegExp(`\\S.{0,${longest}}(?=\\s|$)|\\S+`, "gu");

  return (text.match(wrapAtSpaces) ?? []).map((line) => {
    const letters = Array.from(new Intl.Segmenter().segment(line.trim()), ({ segment }) => {
      const ink = ctx.measureText(segment);
      const width = ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight || ink.width;
      return { text: segment, left: ink.actualBoundingBoxLeft, width };
    });
    // With an H, a row of dots or dashes is still as tall as a capital.
    const ink = ctx.measureText(`H${line}`);
    const ascent = ink.actualBoundingBoxAscent;
    return { letters, ascent, height: ascent + ink.actualBoundingBoxDescent };
  });
}
