import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings } from "framewright/canvas";
import { fitText } from "../../shared/fit-text.ts";
import "../../shared/fonts.css";
import { sizeInputs } from "../../shared/size.ts";
import { readSeries, standings } from "./standings.ts";

const FRAMES_A_STEP = 40;
/** The share of each step for which the bars stand still. */
const REST = 0.35;

export const inputs = {
  title: { type: "text", default: "The summer, by the scoop" },
  note: { type: "text", default: "Scoops sold each month. Sample figures." },
  data: {
    type: "table",
    default: "/static/data/scoops.csv",
    description: "A column of names, then a column of numbers for each step.",
  },
  bars: { type: "number", default: 7, min: 1, max: 15, step: 1, slider: true },
  ground: { type: "color", default: "#fbf3e4", group: "Colours" },
  ink: { type: "color", default: "#23150f", group: "Colours" },
  fills: {
    type: "palette",
    default: ["#a9c46c", "#6b4232", "#f2545b", "#ffd23c", "#ff9f68", "#c99a6b", "#e98fb5"],
    group: "Colours",
  },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Story: { width: 1080, height: 1920 },
  Screen: { width: 1920, height: 1080 },
  Night: { ground: "#17121f", ink: "#fbf3e4" },
} satisfies Presets<typeof inputs>;

export const settings = { engine, frameRate: 30, timeline: true } satisfies Settings;

function ease(t: number): number {
  return t < 0.5 ? 4 * t ** 3 : 1 - 4 * (1 - t) ** 3;
}

export const handler: Handler<typeof inputs> = ({ inputs, getCanvas, drawLoop, frame, done }) => {
  const { width, height, ink, fills } = inputs;
  const ctx = getCanvas().getContext("2d")!;
  const { steps, series } = readSeries(inputs.data);
  const unit = Math.min(width, height) / 100;
  const margin = 7 * unit;
  const shown = Math.min(inputs.bars, series.length);
  const [top, bottom] = [margin + 19 * unit, height - margin - 11 * unit];
  const pitch = (bottom - top) / Math.max(shown, 4);
  const textSize = Math.min(3.2 * unit, pitch * 0.45);
  const sans = (size: number, weight = 500): string => `${weight} ${size}px "Bricolage Grotesque"`;
  const serif = (size: number): string => `${size}px "Instrument Serif"`;
  const largest = series.reduce((most, { values }) => Math.max(most, ...values), 0) || 1;
  const format = new Intl.NumberFormat("en", { maximumFractionDigits: largest < 100 ? 1 : 0 });

  ctx.font = sans(textSize);
  const namePx = series.reduce((most, { name }) => Math.max(most, ctx.measureText(name).width), 0);
  const left = margin + Math.min(namePx, width * 0.3) + 2.5 * unit;
  const longest = width - margin - left - ctx.measureText(format.format(largest)).width - 2 * unit;

  function drawBars(from: number, to: number, amount: number): void {
    ctx.textBaseline = "middle";
    ctx.font = sans(textSize);
    const now = standings(series, from, to, amount);
    const lead = now.reduce((most, { value }) => Math.max(most, value), 0) || 1;
    now.forEach(({ value, rank }, index) => {
      if (rank >= shown) return;
      const y = top + (rank + 0.5) * pitch;
      const length = (value / lead) * longest;
      const thickness = Math.min(pitch * 0.76, 13 * unit);
      ctx.globalAlpha = Math.min(1, shown - rank);
      ctx.fillStyle = fills[index % fills.length]!;
      ctx.beginPath();
      ctx.roundRect(left, y - thickness / 2, length, thickness, [0, thickness, thickness, 0]);
      ctx.fill();
      ctx.fillStyle = ink;
      ctx.fillText(series[index]!.name, margin, y, left - margin - 2.5 * unit);
      ctx.fillText(format.format(value), left + length + 1.5 * unit, y);
    });
    ctx.globalAlpha = 1;
  }

  drawLoop((frameCount) => {
    if (frameCount >= Math.max(1, steps.length) * FRAMES_A_STEP) return done();
    // The last step leads back to the first, so that it loops.
    const from = Math.floor(frameCount / FRAMES_A_STEP);
    const to = (from + 1) % steps.length;
    const amount = ease(Math.max(0, (frameCount / FRAMES_A_STEP - from - REST) / (1 - REST)));
    ctx.fillStyle = inputs.ground;
    ctx.fillRect(0, 0, width, height);
    if (steps.length > 0) drawBars(from, to, amount);

    ctx.fillStyle = ink;
    ctx.textBaseline = "alphabetic";
    const room = { width: width - 2 * margin, height: 14 * unit, largest: 10.5 * unit };
    const { lines, size } = fitText(ctx, inputs.title, { ...room, font: serif });
    lines.forEach((line, index) => ctx.fillText(line, margin, margin + (index + 0.8) * size));
    ctx.font = sans(2.2 * unit, 400);
    ctx.fillText(inputs.note, margin, height - margin, width * 0.5);
    ctx.save();
    ctx.font = `italic ${serif(9 * unit)}`;
    ctx.textAlign = "right";
    ctx.globalAlpha = Math.abs(1 - 2 * amount);
    ctx.fillText(
      steps[amount < 0.5 ? from : to] ?? "",
      width - margin,
      height - margin,
      width * 0.35,
    );
    ctx.restore();
    frame();
  });
};
