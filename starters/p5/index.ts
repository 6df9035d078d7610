import engine from "framewright/p5";
import type { Handler, Inputs, Presets, Settings } from "framewright/p5";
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

export const handler: Handler<typeof inputs> = ({ inputs, sketch, frame, done }) => {
  const layOut = ripple(inputs);

  sketch.setup = () => {
    sketch.createCanvas(inputs.width, inputs.height);
    sketch.noStroke().textFont("sans-serif").textStyle(sketch.BOLD);
  };

  sketch.draw = () => {
    // p5 counts its frames from 1.
    if (sketch.frameCount > FRAMES) return done();
    const { dots, title } = layOut((sketch.frameCount - 1) / FRAMES);

    sketch.background(inputs.ground);
    sketch.fill(inputs.accent);
    for (const { x, y, radius } of dots) sketch.circle(x, y, 2 * radius);
    sketch.fill(inputs.ink);
    sketch.textSize(title.size);
    sketch.text(inputs.title, title.x, title.y);
    frame();
  };
};
