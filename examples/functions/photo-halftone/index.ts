import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings } from "framewright/canvas";
import { fitText } from "../../shared/fit-text.ts";
import "../../shared/fonts.css";
import { sizeInputs } from "../../shared/size.ts";
import { separate } from "./plates.ts";
import type { Crop, Plate } from "./plates.ts";

interface Ink {
  color: string;
  degrees: number;
  /** Above 1 keeps the ink to the shadows; below 1 floods the picture with it. */
  gamma: number;
}

export const inputs = {
  photo: { type: "image", label: "Photo", default: "/static/pictures/cat.jpg" },
  frame: {
    type: "box",
    label: "Photo frame",
    description: "Where the photo prints. It stops short of the type.",
    default: { x: 0.045, y: 0.036, width: 0.91, height: 0.74 },
  },
  focus: {
    type: "point",
    label: "Focus",
    description: "What stays in view as you zoom in.",
    default: { x: 0.555, y: 0.4 },
  },
  zoom: { type: "number", label: "Zoom", default: 1, min: 1, max: 4, step: 0.05, slider: true },
  headline: { type: "text", label: "Headline", default: "Look closer", multiline: true },
  caption: {
    type: "text",
    label: "Caption",
    default: "Open print studio, every Thursday from six",
  },
  fineness: {
    type: "number",
    label: "Fineness",
    default: 76,
    min: 20,
    max: 160,
    step: 1,
    slider: true,
  },
  paper: { type: "color", label: "Paper", default: "#f8f3e8" },
  dark: { type: "color", label: "Dark ink", default: "#1a43d0" },
  bright: { type: "color", label: "Bright ink", default: "#ff6fb0" },
  hasThird: { type: "boolean", label: "Third ink", default: false },
  light: {
    type: "color",
    label: "Light ink",
    default: "#ffdd1f",
    editable: ({ hasThird }) => hasThird,
  },
  ...sizeInputs(1080, 1350),
} satisfies Inputs;

export const presets = {
  "Full colour": { hasThird: true, fineness: 100 },
  Newsprint: { dark: "#1b1a19", bright: "#ff6a2b", paper: "#ece5d5", fineness: 64 },
  Loupe: {
    zoom: 2.3,
    focus: { x: 0.355, y: 0.26 },
    fineness: 40,
    dark: "#00594a",
    bright: "#c4e538",
  },
  Banner: {
    width: 1920,
    height: 1080,
    frame: { x: 0.0253, y: 0.045, width: 0.9494, height: 0.7 },
    focus: { x: 0.555, y: 0.25 },
    fineness: 120,
  },
} satisfies Presets<typeof inputs>;

export const settings = { engine } satisfies Settings;

/** One ink's dots. Each ink's grid has its own angle, or the grids would clash in a moiré. */
function printScreen(
  plate: Plate,
  ink: Ink,
  { width, height }: Crop,
  pitch: number,
): OffscreenCanvas {
  const ctx = new OffscreenCanvas(width, height).getContext("2d")!;
  ctx.fillStyle = ink.color;
  const angle = (ink.degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const reach = Math.ceil(Math.hypot(width, height) / 2 / pitch);
  for (let row = -reach; row <= reach; row++) {
    for (let column = -reach; column <= reach; column++) {
      const x = width / 2 + (column * cos - row * sin) * pitch;
      const y = height / 2 + (column * sin + row * cos) * pitch;
      if (x < -pitch || y < -pitch || x > width + pitch || y > height + pitch) continue;
      ctx.beginPath();
      // A dot's area, not its radius, follows the amount of ink.
      ctx.arc(x, y, Math.sqrt(plate(x, y) ** ink.gamma) * pitch * 0.68, 0, 2 * Math.PI);
      ctx.fill();
    }
  }
  return ctx.canvas;
}

export const handler: Handler<typeof inputs> = async ({ inputs, getCanvas, done }) => {
  const { width, height } = inputs;
  const ctx = getCanvas().getContext("2d")!;
  ctx.fillStyle = inputs.paper;
  ctx.fillRect(0, 0, width, height);
  const margin = Math.min(width, height) * 0.045;
  const measure = width - 2 * margin;
  ctx.translate(margin, margin);

  // The type is set from the foot of the page upwards, and the photo gets what is left.
  let foot = height - 2 * margin;
  ctx.fillStyle = inputs.dark;
  const blocks = [
    {
      text: inputs.caption,
      weight: 500,
      tracking: "0em",
      largest: margin * 0.7,
      height: margin * 1.4,
    },
    {
      text: inputs.headline,
      weight: 800,
      tracking: "-0.035em",
      largest: height * 0.17,
      height: height * 0.25,
    },
  ];
  for (const { text, weight, tracking, ...box } of blocks) {
    ctx.letterSpacing = tracking;
    const font = (size: number): string => `${weight} ${size}px "Bricolage Grotesque"`;
    const { lines, size } = fitText(ctx, text, { ...box, font, width: measure });
    if (lines.length === 0) continue;
    foot -= ctx.measureText(lines.at(-1)!).actualBoundingBoxDescent;
    const top = foot - (lines.length - 1) * size;
    lines.forEach((line, index) => ctx.fillText(line, 0, top + index * size));
    foot = top - ctx.measureText(lines[0]!).actualBoundingBoxAscent - margin * 0.75;
  }

  const { frame, focus, zoom } = inputs;
  const [left, top] = [frame.x * width, frame.y * height];
  const size = {
    width: Math.max(1, frame.width * width),
    height: Math.max(1, Math.min(frame.height * height, margin + foot - top)),
  };
  const crop = { ...size, zoom, focus: { x: focus.x * width - left, y: focus.y * height - top } };
  const pitch = Math.max(2, Math.sqrt(crop.width * crop.height) / inputs.fineness);
  const plates = await separate(inputs.photo, crop, pitch / 2);
  const inks: Ink[] = [
    { color: inputs.dark, degrees: 45, gamma: 2.1 },
    { color: inputs.bright, degrees: 15, gamma: 0.85 },
    ...(inputs.hasThird ? [{ color: inputs.light, degrees: 75, gamma: 0.7 }] : []),
  ];
  ctx.translate(left - margin, top - margin);
  ctx.globalCompositeOperation = "multiply";
  inks.forEach((ink, index) => ctx.drawImage(printScreen(plates[index]!, ink, crop, pitch), 0, 0));
  done();
};
