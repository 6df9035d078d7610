import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings } from "framewright/canvas";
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

export const handler: Handler<typeof inputs> = ({ inputs, getCanvas, drawLoop, frame, done }) => {
  // Set-up runs once. Load fonts and images here.
  const ctx = getCanvas().getContext("2d")!;
  const layOut = ripple(inputs);

  drawLoop((frameCount) => {
    if (frameCount >= FRAMES) return done();
    const { dots, title } = layOut(frameCount / FRAMES);

    ctx.fillStyle = inputs.ground;
    ctx.fillRect(0, 0, inputs.width, inputs.height);
    ctx.fillStyle = inputs.accent;
    for (const { x, y, radius } of dots) {
      ctx.beginPath();
      ctx.arc(x, y, radius, 0, 2 * Math.PI);
      ctx.fill();
    }
    ctx.fillStyle = inputs.ink;
    ctx.font = `bold ${title.size}px sans-serif`;
    ctx.fillText(inputs.title, title.x, title.y);
    frame();
  });
};
