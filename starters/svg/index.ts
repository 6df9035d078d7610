import engine, { escapeXml } from "framewright/svg";
import type { Handler, Inputs, Presets, Settings } from "framewright/svg";
import { ripple } from "../ripple.ts";

export const inputs = {
  title: { type: "text", default: "Hello" },
  ground: { type: "color", default: "#16130f" },
  accent: { type: "color", default: "#ff4f1f" },
  ink: { type: "color", default: "#f4eee1" },
  dots: { type: "number", default: 11, min: 3, max: 24, step: 1, slider: true },
  width: { type: "number", default: 1080, min: 200, max: 4096 },
  height: { type: "number", default: 1080, min: 200, max: 4096 },
} satisfies Inputs;

export const presets = {
  Story: { height: 1920 },
  Poolside: { ground: "#1238d6", accent: "#7fe3ff", ink: "#ffffff" },
} satisfies Presets<typeof inputs>;

const FRAMES = 90;

// Each frame is drawn from its number alone, so the timeline can jump to any of them.
export const settings = { engine, frameRate: 30, timeline: true } satisfies Settings;

export const handler: Handler<typeof inputs> = ({ inputs, drawLoop, frame, done }) => {
  // Set-up runs once. Load fonts and images here.
  const { width, height } = inputs;
  const layOut = ripple(inputs);

  drawLoop((frameCount) => {
    if (frameCount >= FRAMES) return done();
    const { dots, title } = layOut(frameCount / FRAMES);
    const circles = dots.map(({ x, y, radius }) => `<circle cx="${x}" cy="${y}" r="${radius}" />`);

    frame(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
      <rect width="100%" height="100%" fill="${inputs.ground}" />
      <g fill="${inputs.accent}">${circles.join("")}</g>
      <text x="${title.x}" y="${title.y}" fill="${inputs.ink}" style="font: bold ${title.size}px sans-serif">
        ${escapeXml(inputs.title)}
      </text>
    </svg>`);
  });
};
