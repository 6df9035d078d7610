import engine from "framewright/svg";
import type { Handler, Inputs, Presets, Settings, ValuesOf } from "framewright/svg";
import { sizeInputs } from "../../shared/size.ts";
import { alone, beside, stacked } from "./lock-ups.ts";
import type { Artwork } from "./lock-ups.ts";
import { BLADES, construction, mark } from "./mark.ts";

const BLADE_NAMES = Object.keys(BLADES) as (keyof typeof BLADES)[];

function splitList(list: string): string[] {
  return list
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
}

export const inputs = {
  name: { type: "text", label: "Name", default: "Solstice" },
  view: { type: "text", label: "View", default: "Board", options: ["Board", "Lock-up", "Mark"] },
  divisions: {
    type: "text",
    label: "Divisions",
    description: "Separated by commas. Each gets a mark of its own.",
    default: "Garden, Kitchen, Radio, Press",
    editable: ({ view }) => view === "Board",
    validation: (list: string) =>
      splitList(list).length > 4 ? "Name four divisions at most." : null,
  },
  blade: { type: "text", label: "Blade", default: "Sail", options: BLADE_NAMES },
  count: { type: "number", label: "Count", default: 8, min: 3, max: 16, step: 1, slider: true },
  twist: {
    type: "number",
    label: "Twist",
    default: 20,
    min: -180,
    max: 180,
    step: 1,
    slider: true,
  },
  weight: {
    type: "number",
    label: "Weight",
    default: 1.45,
    min: 0.8,
    max: 2,
    step: 0.01,
    slider: true,
  },
  ink: { type: "color", label: "Ink", default: "#12291f" },
  paper: { type: "color", label: "Paper", default: "#f3efe4" },
  primary: { type: "color", label: "Primary", default: "#ffc531" },
  secondary: { type: "color", label: "Secondary", default: "#b9d4f1" },
  ...sizeInputs(1600, 1200),
} satisfies Inputs;

export const presets = {
  Nocturne: {
    name: "Nocturne",
    divisions: "Opera, Dance, Film",
    blade: "Moon",
    count: 12,
    twist: 40,
    weight: 1.35,
    ink: "#1c1440",
    primary: "#ff8a6b",
    secondary: "#cfc4fa",
  },
  Orchard: {
    name: "Orchard",
    divisions: "Market, Cider, School, Trust",
    blade: "Leaf",
    count: 6,
    twist: 30,
    weight: 1.2,
    ink: "#3b1219",
    primary: "#cfe36b",
    secondary: "#f7c1c9",
    width: 1080,
    height: 1440,
  },
  Header: { view: "Lock-up", width: 1500, height: 500 },
  Avatar: { view: "Mark", width: 800, height: 800 },
} satisfies Presets<typeof inputs>;

export const settings = { engine } satisfies Settings;

type Values = ValuesOf<typeof inputs>;
type Box = [x: number, y: number, width: number, height: number];

/** A rectangle of colour, with the artwork as large as its clear space allows. */
function panel(box: Box, ground: string, color: string, artwork: Artwork): string {
  const [x, y, width, height] = box;
  const scale = Math.min(width / artwork.width, height / artwork.height);
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${ground}" shape-rendering="crispEdges"/>
    <g transform="translate(${x + width / 2} ${y + height / 2}) scale(${scale})" fill="${color}" color="${color}">${artwork.markup}</g>`;
}

function board(values: Values): string {
  const { width, height, name, ink, paper, primary, secondary } = values;
  const divisions = splitList(values.divisions);
  const top = divisions.length > 0 ? height * 0.58 : height;
  const [hero, diagram]: [Box, Box] =
    width > height
      ? [
          [0, 0, width * 0.625, top],
          [width * 0.625, 0, width * 0.375, top],
        ]
      : [
          [0, 0, width, top / 2],
          [0, top / 2, width, top / 2],
        ];

  // A division keeps the count, twist and weight, and takes the next blade.
  const family = divisions.map((division, index) => {
    const blade =
      BLADE_NAMES[(BLADE_NAMES.indexOf(values.blade) + index + 1) % BLADE_NAMES.length]!;
    const ground = [primary, secondary, primary, ink][index]!;
    const box: Box = [
      (width * index) / divisions.length,
      top,
      width / divisions.length,
      height - top,
    ];
    const artwork = stacked(mark({ ...values, blade }), name, division);
    return panel(box, ground, ground === ink ? secondary : ink, artwork);
  });
  return [
    panel(hero, ink, paper, beside(mark(values), name, primary)),
    panel(diagram, paper, ink, alone(construction(values))),
    ...family,
  ].join("");
}

export const handler: Handler<typeof inputs> = ({ inputs, done }) => {
  const { width, height, name, ink, paper, primary } = inputs;
  const page: Box = [0, 0, width, height];
  const views: Record<string, string> = {
    Board: board(inputs),
    "Lock-up": panel(page, ink, paper, beside(mark(inputs), name, primary)),
    Mark: panel(page, primary, ink, alone(mark(inputs))),
  };
  done(
    `<svg width="${width}" height="${height}" viewBox="${page.join(" ")}">${views[inputs.view]}</svg>`,
  );
};
