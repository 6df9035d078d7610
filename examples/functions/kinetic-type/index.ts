import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings } from "framewright/canvas";
import { sizeInputs } from "../../shared/size.ts";
import { measureRows } from "./rows.ts";

const FRAMES = 120;
const BEATS = 4;
/** Letters and digits, but not an I, which stretches into a plain slab. */
const SWELLS_WELL = /(?![IÌÍÎÏ])[\p{L}\p{N}]/u;

export const inputs = {
  text: { type: "text", label: "Text", default: "Every\nframe\ncounts", multiline: true },
  font: { type: "font", label: "Font", default: "/static/fonts/anton.woff2" },
  stretch: {
    type: "number",
    label: "Stretch",
    default: 4,
    min: 0,
    max: 8,
    step: 0.1,
    slider: true,
  },
  ground: { type: "color", label: "Ground", default: "#16130f" },
  paper: { type: "color", label: "Letters", default: "#f4eee1" },
  first: { type: "color", label: "Accent 1", default: "#ff4f1f" },
  second: { type: "color", label: "Accent 2", default: "#ffb3d1" },
  third: { type: "color", label: "Accent 3", default: "#d9f24b" },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Story: { width: 1080, height: 1920, text: "Take\nyour\nown\nsweet\ntime" },
  Screen: { width: 1920, height: 1080, text: "Make some\nroom" },
  Poolside: {
    ground: "#1238d6",
    paper: "#ffffff",
    first: "#7fe3ff",
    second: "#ffd23c",
    third: "#ffb3d1",
  },
} satisfies Presets<typeof inputs>;

export const settings = { engine, frameRate: 30, timeline: true } satisfies Settings;

function easeInOutQuart(t: number): number {
  return t < 0.5 ? 8 * t ** 4 : 1 - 8 * (1 - t) ** 4;
}

/** One of the candidates for each beat, in an order that the seed decides. */
function pickOrder(candidates: number[]): number[] {
  const left = [...candidates];
  const order = candidates.flatMap(() => left.splice(Math.random() * left.length, 1));
  return Array.from({ length: BEATS }, (_, beat) => order[beat] ?? order[beat % 2] ?? order[0]!);
}

/** From 0 to 1: on every beat, the swell passes from one index in `order` to the next. */
function swellOf(index: number, order: number[], beat: number): number {
  const step = Math.floor(beat);
  const progress = easeInOutQuart(beat - step);
  const leaving = order.at(step % BEATS) === index ? 1 - progress : 0;
  const arriving = order.at((step + 1) % BEATS) === index ? progress : 0;
  return leaving + arriving;
}

/** Splits a length in proportion to the weights, with even gaps between the parts. */
function split(length: number, gap: number, weights: number[]): { start: number; size: number }[] {
  const unit = (length - gap * (weights.length - 1)) / weights.reduce((a, b) => a + b, 0);
  let next = 0;
  return weights.map((weight) => {
    const part = { start: next, size: weight * unit };
    next += part.size + gap;
    return part;
  });
}

export const handler: Handler<typeof inputs> = ({ inputs, getCanvas, drawLoop, frame, done }) => {
  const { width, height, stretch } = inputs;
  const accents = [inputs.first, inputs.second, inputs.third];
  const ctx = getCanvas().getContext("2d")!;
  ctx.font = `250px ${inputs.font}`;

  const rows = measureRows(ctx, (inputs.text.trim() || "Type here").toUpperCase());
  const rowOrder = pickOrder([...rows.keys()]);
  const letterOrders = rows.map(({ letters }) =>
    pickOrder(letters.flatMap(({ text }, index) => (SWELLS_WELL.test(text) ? [index] : []))),
  );
  const margin = Math.min(width, height) * 0.045;
  const mostLetters = Math.max(6, ...rows.map(({ letters }) => letters.length));
  const gap = Math.min(width / mostLetters, height / rows.length) * 0.075;

  // Everything below derives from the frame number, so the timeline can jump to any frame.
  drawLoop((frameCount) => {
    if (frameCount >= FRAMES) return done();
    const beat = (frameCount / FRAMES) * BEATS;
    ctx.fillStyle = inputs.ground;
    ctx.fillRect(0, 0, width, height);

    const rowWeights = rows.map((_, index) => 1 + (swellOf(index, rowOrder, beat) * stretch) / 4);
    split(height - 2 * margin, gap * 1.4, rowWeights).forEach((band, rowIndex) => {
      const row = rows[rowIndex]!;
      const order = letterOrders[rowIndex]!;
      const lag = (rowIndex / rows.length) * 0.25;
      const swells = row.letters.map((_, index) => swellOf(index, order, beat - lag));
      const weights = row.letters.map(({ width }, index) => width * (1 + swells[index]! * stretch));

      split(width - 2 * margin, gap, weights).forEach((cell, index) => {
        const letter = row.letters[index]!;
        const accent = accents.at((rowIndex + order.indexOf(index)) % accents.length);
        const tint = Math.round(100 * easeInOutQuart(Math.min(1, swells[index]! * 2)));
        ctx.save();
        ctx.translate(margin + cell.start, margin + band.start);
        ctx.scale(cell.size / letter.width, band.size / row.height);
        ctx.fillStyle = `color-mix(in oklab, ${accent} ${tint}%, ${inputs.paper})`;
        ctx.fillText(letter.text, letter.left, row.ascent);
        ctx.restore();
      });
    });
    frame();
  });
};
