import engine, { useDrawLoop } from "framewright/react";
import type { Handler, Inputs, Presets, Settings } from "framewright/react";
import { useEffect, useState } from "react";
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

const Poster: Handler<typeof inputs> = ({ inputs, drawLoop, frame, done }) => {
  const frameCount = useDrawLoop(drawLoop);
  const [layOut] = useState(() => ripple(inputs));
  const { dots, title } = layOut(frameCount / FRAMES);

  // The effect runs once the frame is in the page, and hands it over.
  useEffect(() => (frameCount < FRAMES ? frame() : done()), [frameCount, frame, done]);

  return (
    <svg width={inputs.width} height={inputs.height}>
      <rect width="100%" height="100%" fill={inputs.ground} />
      {dots.map(({ x, y, radius }, index) => (
        <circle key={index} cx={x} cy={y} r={radius} fill={inputs.accent} />
      ))}
      <text
        x={title.x}
        y={title.y}
        fill={inputs.ink}
        style={{ font: `bold ${title.size}px sans-serif` }}
      >
        {inputs.title}
      </text>
    </svg>
  );
};

export const handler = Poster;
