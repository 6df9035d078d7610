import { Camera } from "framewright/gl";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import { sizeInputs } from "../../shared/size.ts";
import { Light } from "./light.ts";
import { arrange } from "./objects.ts";

export const inputs = {
  view: { type: "camera", default: "18 17 12.5 0 1.15 0" },
  focus: { type: "pick", description: "Click an object to focus on it." },
  aperture: { type: "number", default: 0.22, min: 0, max: 0.6, step: 0.01, slider: true },
  shutter: { type: "number", default: 0.6, min: 0, max: 1, step: 0.05, slider: true },
  softness: { type: "number", default: 0.16, min: 0, max: 0.5, step: 0.01, slider: true },
  samples: { type: "number", default: 32, min: 1, max: 512, step: 1 },
  room: { type: "color", default: "#f0b9a4" },
  stone: { type: "color", default: "#f7efe2" },
  cool: { type: "color", default: "#1c39c9" },
  warm: { type: "color", default: "#ee4423" },
  spark: { type: "color", default: "#ffb81f" },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Sage: { room: "#b4c2a8", cool: "#17402f", warm: "#c9682f", spark: "#f4d9a0" },
  Night: { room: "#2a2b45", stone: "#b9b6cf", cool: "#7a5cff", warm: "#ff6392", spark: "#6ff0d4" },
  Screen: { width: 1920, height: 1080 },
} satisfies Presets<typeof inputs>;

const FRAMES = 96;

export const settings = {
  engine,
  frameRate: 24,
  timeline: { mode: "direct", frames: FRAMES },
} satisfies Settings;

export const handler: Handler<typeof inputs> = ({ inputs, getDevice, drawLoop, frame }) => {
  const { samples, shutter, aperture, focus } = inputs;
  const device = getDevice({ samples, motionBlur: shutter, clearColor: inputs.room });
  const lens = { fovY: 0.5, near: 1, far: 200, aperture, focus: focus?.position };
  device.setCamera(new Camera(lens)).setPose(inputs.view);
  const light = new Light(device, samples, inputs.softness);
  const scene = arrange(device, inputs);

  // This runs for each sample, at moments between the frames.
  drawLoop((frameCount) => {
    scene.move(frameCount / FRAMES);
    light.cast(scene.drawShadows);
    device.clear();
    scene.draw();
    frame();
  });
};
