import { fitText } from "../../shared/fit-text.ts";
import "../../shared/fonts.css";

/** The stencil's longer side in pixels, whatever the picture's size. */
const SIDE = 540;

/** Sets the title as large as fits, and returns a test of whether a point lies in a letter. */
export function cutStencil(
  title: string,
  width: number,
  height: number,
): (x: number, y: number) => boolean {
  const scale = SIDE / Math.max(width, height);
  const [columns, rows] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  const canvas = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  const ctx = canvas.getContext("2d")!;
  const { lines, size } = fitText(ctx, title, {
    font: (size) => `800 ${size}px "Bricolage Grotesque"`,
    largest: SIDE,
    width: columns * 0.84,
    height: rows * 0.86,
  });
  ctx.textAlign = "center";
  lines.forEach((line, index) => {
    const baseline = rows / 2 + size * (0.33 + 0.86 * (index - (lines.length - 1) / 2));
    ctx.fillText(line, columns / 2, baseline);
  });
  const { data } = ctx.getImageData(0, 0, columns, rows);
  return (x, y) => {
    const pixel = Math.floor(y * scale) * columns + Math.floor(x * scale);
    return x >= 0 && x < width && (data[pixel * 4 + 3] ?? 0) > 127;
  };
}
