import { ScreenShader } from "framewright/gl";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import { sizeInputs } from "../../shared/size.ts";
import fragment from "./gradient.glsl";

// The shader receives each of these as the uniform of the same name.
export const inputs = {
  deep: { type: "color", default: "#150b4a" },
  cool: { type: "color", default: "#3a3df2" },
  warm: { type: "color", default: "#ff5638" },
  glow: { type: "color", default: "#ffe0b5" },
  swirl: { type: "number", default: 0.55, min: 0, max: 1, step: 0.01, slider: true },
  flutes: { type: "number", default: 14, min: 0, max: 40, step: 1, slider: true },
  grain: { type: "number", default: 0.3, min: 0, max: 1, step: 0.01, slider: true },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Lagoon: { deep: "#03211f", cool: "#007a6e", warm: "#9be564", glow: "#fbffe3" },
  Silk: { deep: "#3d0a24", cool: "#c2185b", warm: "#ff9a8b", glow: "#fff1e6", flutes: 0 },
  Screen: { width: 1920, height: 1080, flutes: 24 },
} satisfies Presets<typeof inputs>;

const FRAMES = 180;

export const settings = {
  engine,
  frameRate: 30,
  timeline: { mode: "direct", frames: FRAMES },
} satisfies Settings;

export const handler: Handler<typeof inputs> = ({ getDevice, drawLoop, frame }) => {
  const shader = new ScreenShader(getDevice({ antialias: false }), {
    fragment,
    uniforms: { loopFrames: FRAMES, shift: [Math.random() * 9, Math.random() * 9] },
  });
  drawLoop(() => {
    shader.draw();
    frame();
  });
};
