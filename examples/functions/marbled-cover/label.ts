import { fitText } from "../../shared/fit-text.ts";
import "../../shared/fonts.css";

interface Label {
  width: number;
  height: number;
  title: string;
  note: string;
  paper: string;
  dark: string;
}

export function drawLabel(ctx: CanvasRenderingContext2D, label: Label): void {
  const { width, height, title, note, paper, dark } = label;
  // The label is drawn in thousandths of the page's shorter side.
  const scale = Math.min(width, height) / 1000;
  ctx.setTransform(scale, 0, 0, scale, width / 2, height * 0.42);
  ctx.fillStyle = paper;
  ctx.fillRect(-270, -175, 540, 350);
  ctx.fillStyle = ctx.strokeStyle = dark;
  ctx.lineWidth = 1.5;
  ctx.strokeRect(-254, -159, 508, 318);

  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  const font = (size: number): string => `${size}px "Instrument Serif"`;
  const { lines, size } = fitText(ctx, title, { font, largest: 84, width: 430, height: 190 });
  const top = (note ? -22 : 4) - ((lines.length - 1) * size) / 2;
  lines.forEach((line, index) => ctx.fillText(line, 0, top + index * size));
  ctx.font = `italic ${font(30)}`;
  ctx.fillText(note, 0, 112, 430);
}
