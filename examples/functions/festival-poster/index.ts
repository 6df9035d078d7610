import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings } from "framewright/canvas";
import { fitText } from "../../shared/fit-text.ts";
import "../../shared/fonts.css";
import { sizeInputs } from "../../shared/size.ts";
import { engraveSea } from "./sea.ts";

const SLIDER = { type: "number", step: 0.01, slider: true } as const;

export const inputs = {
  title: { type: "text", label: "Title", default: "Low Tide", multiline: true },
  subtitle: { type: "text", label: "Subtitle", default: "Three nights of music on the sand" },
  when: { type: "text", label: "When", default: "18–20 June\nFrom sunset", multiline: true },
  where: { type: "text", label: "Where", default: "North Beach\nBy the old pier", multiline: true },
  note: { type: "text", label: "Note", default: "Free entry\nBring a blanket", multiline: true },
  sunHeight: { ...SLIDER, label: "Sun height", default: 0.42, min: -0.5, max: 1 },
  swell: { ...SLIDER, label: "Swell", default: 1, min: 0, max: 2.5 },
  night: { type: "color", label: "Night", default: "#171449" },
  water: { type: "color", label: "Water", default: "#5157d6" },
  glow: { type: "color", label: "Glow", default: "#ff4f38" },
  sun: { type: "color", label: "Sun", default: "#ffc94a" },
  ink: { type: "color", label: "Type", default: "#fff3df" },
  ...sizeInputs(1191, 1684),
} satisfies Inputs;

export const presets = {
  Morning: {
    title: "First Swim",
    subtitle: "A cold start to the new year",
    when: "1 January\nAt sunrise",
    note: "Hot drinks after\nBring a towel",
    sunHeight: 0.1,
    swell: 0.5,
    night: "#f6ecdc",
    water: "#1f7a8c",
    glow: "#f0432b",
    sun: "#ff9d6b",
    ink: "#10323c",
  },
  Moon: {
    title: "Night Ferry",
    subtitle: "Slow music for the crossing",
    sunHeight: 0.7,
    swell: 1.9,
    night: "#0b1a1c",
    water: "#1f6b5e",
    glow: "#7fd6b4",
    sun: "#f4ffd9",
  },
} satisfies Presets<typeof inputs>;

// framewright render festival-poster --out poster.pdf --marks
export const settings = { engine, print: { paper: "A2", bleed: "3mm" } } satisfies Settings;

export const handler: Handler<typeof inputs> = ({ inputs, getCanvas, done }) => {
  const { width, height } = inputs;
  const ctx = getCanvas().getContext("2d")!;
  const unit = Math.min(width, height / Math.SQRT2) / 100;
  // The picture runs into the bleed, and the type keeps well clear of the trim.
  const margin = 7 * unit;
  const measure = width - 2 * margin;
  ctx.fillStyle = inputs.night;
  ctx.fillRect(0, 0, width, height);

  const [top, bottom] = [height * 0.6, height - 21 * unit];
  const [sunX, sunRadius] = [width * 0.6, 27 * unit];
  const sunY = top - inputs.sunHeight * sunRadius * 0.9;
  const blend = (from: number, to: number): CanvasGradient => {
    const gradient = ctx.createLinearGradient(0, from, 0, to);
    gradient.addColorStop(0, inputs.sun);
    gradient.addColorStop(1, inputs.glow);
    return gradient;
  };
  ctx.save();
  ctx.rect(0, 0, width, top);
  ctx.clip();
  ctx.beginPath();
  ctx.arc(sunX, sunY, sunRadius, 0, 2 * Math.PI);
  ctx.fillStyle = blend(sunY - sunRadius, top);
  ctx.fill();
  ctx.restore();

  const { waves, light } = engraveSea({ width, top, bottom, sunX, sunRadius, swell: inputs.swell });
  ctx.fillStyle = inputs.water;
  ctx.fill(waves);
  ctx.fillStyle = blend(bottom, top);
  ctx.fill(light);

  ctx.fillStyle = inputs.ink;
  ctx.letterSpacing = "-0.015em";
  const title = fitText(ctx, inputs.title, {
    font: (size) => `${size}px "Instrument Serif"`,
    largest: 32 * unit,
    width: measure,
    height: 32 * unit,
  });
  let baseline = margin - title.size * 0.16;
  for (const line of title.lines) ctx.fillText(line, margin, (baseline += title.size * 0.9));

  const descent = ctx.measureText(title.lines.at(-1) ?? "").actualBoundingBoxDescent;
  baseline += Math.max(descent, title.size * 0.1);

  ctx.letterSpacing = "0em";
  const subtitle = fitText(ctx, inputs.subtitle, {
    font: (size) => `italic ${size}px "Instrument Serif"`,
    largest: 5.6 * unit,
    width: measure,
    height: 6 * unit,
  });
  for (const line of subtitle.lines) ctx.fillText(line, margin, (baseline += subtitle.size * 1.1));

  for (const [column, text] of [inputs.when, inputs.where, inputs.note].entries()) {
    const { lines, size } = fitText(ctx, text, {
      font: (size) => `700 ${size}px "Bricolage Grotesque"`,
      largest: 3.1 * unit,
      width: measure / 3 - 2 * unit,
      height: 7 * unit,
    });
    for (const [row, line] of lines.entries()) {
      ctx.font = `${row === 0 ? 700 : 350} ${size}px "Bricolage Grotesque"`;
      ctx.fillText(line, margin + (column * measure) / 3, height - 11 * unit + row * size * 1.25);
    }
  }
  done();
};
