import { Camera, cylinderGeometry, flattenNormals, lighting, Model } from "framewright/gl";
import { Spline, Vec3 } from "framewright/math";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import { between } from "../../shared/random.ts";
import { sizeInputs } from "../../shared/size.ts";
import fragment from "./column.frag";
import vertex from "./column.vert";

export const inputs = {
  swell: { type: "number", default: 3, min: 0, max: 4, step: 0.05, slider: true },
  altitude: { type: "number", default: 14, min: 8, max: 22, step: 0.1, slider: true },
  trough: { type: "color", default: "#1b1f8a" },
  slope: { type: "color", default: "#ff5a47" },
  crest: { type: "color", default: "#ffe9c9" },
  haze: { type: "color", default: "#0d0b2e" },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Glacier: { trough: "#0a4f6b", slope: "#58c4d4", crest: "#ffffff", haze: "#dcecf0" },
  Moss: { trough: "#0d2b1d", slope: "#5c9c3a", crest: "#f3f08c", haze: "#06130d" },
  Screen: { width: 1920, height: 1080 },
} satisfies Presets<typeof inputs>;

const FRAMES = 360;
const ROWS = 72;
const SIGHT = 42;

export const settings = {
  engine,
  frameRate: 30,
  timeline: { mode: "direct", frames: FRAMES },
} satisfies Settings;

export const handler: Handler<typeof inputs> = ({ inputs, getDevice, drawLoop, frame }) => {
  const device = getDevice({ clearColor: inputs.haze });
  const camera = device.setCamera(new Camera({ fovY: 0.62, near: 1, far: SIGHT }));
  const path = new Spline(
    [0, 1, 2, 3, 4].map((stop) => {
      const [angle, radius] = [(stop / 5) * 2 * Math.PI, between(12, 17)];
      const height = inputs.altitude * between(0.9, 1.15);
      return [Math.cos(angle) * radius, height, Math.sin(angle) * radius];
    }),
    { closed: true },
  );

  // A honeycomb. The fourth number sets each column a little out of step with its neighbours.
  const cells = Array.from({ length: ROWS * ROWS }, (_, index) => {
    const [column, row] = [(index % ROWS) - ROWS / 2, Math.floor(index / ROWS) - ROWS / 2];
    return [column + (row & 1) / 2, 0, row * 0.866, Math.random()];
  });
  const visible = new Float32Array(cells.length * 4);
  const columns = new Model(device, {
    vertex,
    fragment,
    modules: [lighting],
    geometry: flattenNormals(cylinderGeometry({ radius: 0.54, segments: 6, bottomCap: false })),
    uniforms: { sight: SIGHT, lightDirection: [0.7, 0.9, 0.25], specular: 0.05 },
    state: { cull: "back" },
  });

  const eye = new Vec3();
  const target = new Vec3();
  drawLoop((frameCount) => {
    const progress = frameCount / FRAMES;
    path.pointAlong(progress + 0.2, target).multiply([0.25, 0, 0.25]);
    camera.lookAt(path.pointAlong(progress, eye), target);

    let count = 0;
    for (const cell of cells) {
      if (camera.seesSphere(cell, inputs.swell + 1.2)) visible.set(cell, 4 * count++);
    }
    device.clear();
    columns
      .setInstances({ cell: visible })
      .setUniforms({ turn: progress * 2 * Math.PI })
      .draw({ instanceCount: count });
    frame();
  });
};
