import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings, ValuesOf } from "framewright/canvas";
import { between } from "../../shared/random.ts";
import { sizeInputs } from "../../shared/size.ts";
import { comb, curl, outline, spread, sway } from "./bath.ts";
import type { Circle, Move } from "./bath.ts";
import { drawLabel } from "./label.ts";

const DROPS = 40;

export const inputs = {
  title: { type: "text", label: "Title", default: "A Field Guide to Slow Water", multiline: true },
  note: { type: "text", label: "Note", default: "Volume one" },
  pattern: { type: "text", label: "Pattern", default: "Curl", options: ["Stone", "Curl", "Comb"] },
  pull: {
    type: "number",
    label: "Pull",
    default: 1,
    min: 0,
    max: 2,
    step: 0.05,
    slider: true,
    editable: ({ pattern }) => pattern !== "Stone",
  },
  paper: { type: "color", label: "Paper", default: "#f5ecd9" },
  dark: { type: "color", label: "Dark paint", default: "#10283f" },
  middle: { type: "color", label: "Middle paint", default: "#2f6f8f" },
  light: { type: "color", label: "Light paint", default: "#efb8a4" },
  accent: { type: "color", label: "Accent paint", default: "#e2482a" },
  ...sizeInputs(1080, 1440),
} satisfies Inputs;

export const presets = {
  Orchard: {
    title: "The Orchard Almanac",
    note: "Volume two",
    pattern: "Comb",
    dark: "#14301f",
    middle: "#4f7d45",
    light: "#f0c6c4",
    accent: "#e9a820",
  },
  Agate: {
    title: "Stones and\nTheir Stories",
    note: "Volume three",
    pattern: "Stone",
    dark: "#3d1220",
    middle: "#b5302a",
    light: "#f3b5b0",
    accent: "#f08a2c",
  },
  Endpapers: {
    title: "",
    width: 1920,
    height: 1080,
    pull: 1.5,
    dark: "#17161a",
    middle: "#3a3fd0",
    light: "#c9c2f2",
    accent: "#d7ec5a",
  },
} satisfies Presets<typeof inputs>;

export const settings = { engine } satisfies Settings;

type Values = ValuesOf<typeof inputs>;

/** Where the drops of paint fall: large ones first, more than enough to cover the page. */
function scatterDrops({ width, height }: Values): Circle[] {
  const [startX, startY] = [Math.random(), Math.random()];
  // These two strides scatter the drops evenly, so that no seed leaves a bare patch.
  return Array.from({ length: DROPS }, (_, index) => ({
    x: width * ((startX + index * 0.7549 + between(0, 0.08)) % 1),
    y: height * ((startY + index * 0.5698 + between(0, 0.08)) % 1),
    radius: Math.sqrt((width * height) / DROPS) * (1.5 - index / DROPS) * between(0.7, 0.9),
  }));
}

function stir({ width, height, pattern, pull }: Values): Move[] {
  const unit = Math.sqrt(width * height);
  const waves = sway(unit * 0.7, unit * 0.07 * pull, between(0, 2 * Math.PI));
  const curls = [0.2, 0.8].flatMap((x) =>
    [0.17, 0.83].map((y) =>
      curl(
        [width * (x + between(-0.12, 0.12)), height * (y + between(-0.1, 0.1))],
        unit * between(0.18, 0.3),
        pull * between(3.5, 5) * (x < 0.5 === y < 0.5 ? 1 : -1),
      ),
    ),
  );
  return {
    Stone: [],
    Curl: [waves, ...curls],
    Comb: [sway(unit * 0.5, unit * 0.4 * pull, 0), comb(unit / 8, unit * 0.1 * pull)],
  }[pattern]!;
}

export const handler: Handler<typeof inputs> = ({ inputs, getCanvas, done }) => {
  const { paper, dark, middle, light, accent } = inputs;
  const ringColors = [
    [dark, paper, middle, dark],
    [dark, middle, paper, light],
    [dark, paper, light, accent],
    [dark, light, dark, middle],
    [middle, paper, accent, dark],
  ];
  const ctx = getCanvas().getContext("2d")!;
  ctx.fillStyle = dark;
  ctx.fillRect(0, 0, inputs.width, inputs.height);

  const drops = scatterDrops(inputs);
  const moves = [...drops.map(spread), ...stir(inputs)];
  const longestStep = Math.max(inputs.width, inputs.height) / 160;
  drops.forEach((drop, index) => {
    let { radius } = drop;
    for (const color of ringColors[index % ringColors.length]!) {
      ctx.fillStyle = color;
      ctx.fill(outline({ ...drop, radius }, moves.slice(index + 1), longestStep));
      radius *= color === paper ? 0.95 : between(0.68, 0.86);
    }
  });

  if (inputs.title.trim()) drawLabel(ctx, inputs);
  done();
};
