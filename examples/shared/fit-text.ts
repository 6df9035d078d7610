export interface TextBox {
  /** The CSS font at a size in pixels. */
  font: (size: number) => string;
  largest: number;
  width: number;
  /** For all the lines, each counted as tall as the font size. */
  height: number;
}

function wrap(ctx: CanvasRenderingContext2D, paragraph: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of paragraph.match(/\S+/g) ?? []) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && ctx.measureText(joined).width <= width)
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** Wraps text at the largest size that fits the box, and leaves that font set on the context. */
export function fitText(
  ctx: CanvasRenderingContext2D,
  text: string,
  box: TextBox,
): { lines: string[]; size: number } {
  for (let size = box.largest; ; size *= 0.96) {
    ctx.font = box.font(size);
    const lines = text.split("\n").flatMap((paragraph) => wrap(ctx, paragraph, box.width));
    const fits =
      lines.length * size <= box.height &&
      lines.every((line) => ctx.measureText(line).width <= box.width);
    if (fits || size < 1) return { lines, size };
  }
}
