import { Model, VertexBuffer } from "framewright/gl";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import { sizeInputs } from "../../shared/size.ts";
import fragment from "./grain.frag";
import vertex from "./grain.vert";
import { scatterOver } from "./scatter.ts";
import wind from "./wind.vert";

export const inputs = {
  text: { type: "text", default: "Drift" },
  font: { type: "font", default: "/static/fonts/instrument-serif-italic.woff2" },
  grains: { type: "number", default: 40_000, min: 1000, max: 500_000, step: 1000 },
  gust: { type: "number", default: 1, min: 0, max: 2, step: 0.01, slider: true },
  ground: { type: "color", default: "#0e0d12" },
  resting: { type: "color", default: "#f6eddc" },
  flying: { type: "color", default: "#ff5a24" },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Pollen: { ground: "#f2efe4", resting: "#16251c", flying: "#d9a400", text: "Bloom" },
  Screen: { width: 1920, height: 1080, text: "Windswept" },
} satisfies Presets<typeof inputs>;

const FRAMES = 180;

// Each frame builds on the one before, so a seek has to replay them.
export const settings = {
  engine,
  frameRate: 30,
  timeline: { mode: "replay", frames: FRAMES },
} satisfies Settings;

export const handler: Handler<typeof inputs> = ({ inputs, getDevice, drawLoop, frame }) => {
  const device = getDevice({ antialias: false, clearColor: inputs.ground });
  const homes = scatterOver(inputs.text, inputs.font, device.aspect, inputs.grains);
  const home = new VertexBuffer(device, { layout: "float32x3", data: homes });

  // How far each grain is from home, and how fast it moves. One buffer is read, the other written.
  const motion = { layout: "float32x4", count: home.count } as const;
  let [now, next] = [new VertexBuffer(device, motion), new VertexBuffer(device, motion)];
  const shared = { topology: "points", attributes: { home } } as const;
  const blow = new Model(device, {
    ...shared,
    vertex: wind,
    varyings: ["nextMotion"],
    uniforms: { loopFrames: FRAMES },
  });
  const grains = new Model(device, {
    ...shared,
    vertex,
    fragment,
    state: { blend: "alpha", depthTest: false },
  });

  drawLoop(() => {
    blow.setAttributes({ motion: now }).draw({ feedback: [next] });
    [now, next] = [next, now];
    device.clear();
    grains.setAttributes({ motion: now }).draw();
    frame();
  });
};
