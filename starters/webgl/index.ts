import { ScreenShader } from "framewright/gl";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import fragment from "./ripple.glsl";

// The shader receives an input by declaring a uniform of the same name.
export const inputs = {
  ground: { type: "color", default: "#16130f" },
  accent: { type: "color", default: "#ff4f1f" },
  crest: { type: "color", default: "#ffd9a8" },
  dots: { type: "number", default: 13, min: 3, max: 60, step: 1, slider: true },
  width: { type: "number", default: 1080, min: 200, max: 4096 },
  height: { type: "number", default: 1080, min: 200, max: 4096 },
} satisfies Inputs;

export const presets = {
  Story: { height: 1920 },
  Poolside: { ground: "#1238d6", accent: "#7fe3ff", crest: "#ffffff" },
} satisfies Presets<typeof inputs>;

const FRAMES = 90;

// Each frame is drawn from its number alone, so the timeline can jump to any of them.
export const settings = { engine, frameRate: 30, timeline: true } satisfies Settings;

export const handler: Handler<typeof inputs> = ({ getDevice, drawLoop, frame, done }) => {
  // Set-up runs once. The seed picks the point that the wave spreads from.
  const uniforms = { loopFrames: FRAMES, source: [Math.random(), Math.random()] };
  const shader = new ScreenShader(getDevice({ antialias: false }), { fragment, uniforms });

  drawLoop((frameCount) => {
    if (frameCount >= FRAMES) return done();
    shader.draw();
    frame();
  });
};
