import { Batch, Camera, ColorScale, Font, Label, Model, Texture } from "framewright/gl";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import { sizeInputs } from "../../shared/size.ts";
import fragment from "./land.frag";
import { blockGeometry, CELLS, findSummits, raiseLand, SIDE } from "./land.ts";
import vertex from "./land.vert";

export const inputs = {
  title: { type: "text", default: "Isle of Harrow" },
  summits: { type: "text", multiline: true, default: "Ben Aster\nThe Anvil\nGull Crag" },
  marker: { type: "pick", description: "Click the land to measure its height." },
  view: { type: "camera", default: "45 38 15.4 0 0.42 0" },
  tints: { type: "palette", default: "#4f8a6b, #a9bf7c, #f0d994, #e2925a, #bd6248, #fff6ea" },
  relief: { type: "number", default: 1.1, min: 0.2, max: 2, step: 0.01, slider: true },
  roughness: { type: "number", default: 0.42, min: 0.2, max: 0.6, step: 0.01, slider: true },
  sea: { type: "number", default: 0.22, min: 0, max: 0.6, step: 0.01, slider: true },
  contours: { type: "number", default: 20, min: 1, max: 60, step: 1, slider: true },
  water: { type: "color", default: "#1f5f8b" },
  ink: { type: "color", default: "#20232b" },
  paper: { type: "color", default: "#f4efe4" },
  font: { type: "font", default: "/static/fonts/instrument-serif.woff2" },
  ...sizeInputs(1080, 1350),
} satisfies Inputs;

export const presets = {
  Ember: { tints: "magma", water: "#2b2450", ink: "#f5e9dc", paper: "#131019" },
  Glacier: { tints: "PuBu reversed", water: "#0f3550", paper: "#e9eff2", sea: 0.32 },
} satisfies Presets<typeof inputs>;

export const settings = { engine } satisfies Settings;

const SUMMIT_METRES = 1840;

export const handler: Handler<typeof inputs> = ({ inputs, getDevice, done }) => {
  const { ink, paper, relief, sea } = inputs;
  const device = getDevice({ samples: 8, clearColor: paper });
  const { width, height } = device;
  const unit = Math.min(width, height) / 1080;
  const fovY = 2 * Math.atan(0.205 * Math.max(1, height / width));
  const camera = device.setCamera(new Camera({ fovY, near: 1, far: 100 })).setPose(inputs.view);

  const data = raiseLand(inputs.roughness);
  const tints = new ColorScale(inputs.tints, { space: "oklab" }).toTexture(device);
  const land = new Model(device, {
    id: 0,
    vertex,
    fragment,
    defines: { SIDE: SIDE.toFixed(1), CELLS: CELLS.toFixed(1) },
    geometry: blockGeometry(),
    uniforms: {
      heights: new Texture(device, { data, width: CELLS + 1, height: CELLS + 1, format: "r16f" }),
      tints,
    },
  });

  const metres = (y: number): string =>
    `${Math.round((Math.max(y, 0) / relief / (1 - sea)) * SUMMIT_METRES).toLocaleString("en")} m`;
  const names = inputs.summits.split("\n").filter((name) => name.trim());
  const flags = findSummits(data, names.length)
    .map(([x, top, z], index) => ({ name: names[index]!, point: [x!, (top! - sea) * relief, z!] }))
    .filter(({ point }) => point[1]! > 0);
  if (inputs.marker) flags.push({ name: "Marker", point: [...inputs.marker.position] });

  const resolution = device.pixelRatio > 2 ? 256 : 96;
  const font = new Font(device, { family: inputs.font, resolution });
  const label = new Label(device, { font, color: ink });
  function write(text: string, size: number, position: number[], isRight = false): void {
    label.set({ text, size: size * unit, position, align: isRight ? "right" : "left" }).draw();
  }
  const batch = new Batch(device);

  // Flags step down from left to right, so that no name crosses another's pole.
  const poles = flags
    .map(({ name, point }) => {
      const [across, up] = camera.project([...point]);
      return {
        name,
        level: point[1]!,
        x: ((across! + 1) / 2) * width,
        y: ((1 - up!) / 2) * height,
      };
    })
    .toSorted((a, b) => a.x - b.x);

  done(() => {
    device.clear();
    land.draw();
    poles.forEach(({ name, level, x, y }, index) => {
      const top = Math.min(0.2 * height + 64 * unit * index, y - 70 * unit);
      batch.draw(() => {
        batch.line([x, y, x, top], { color: ink, width: 1.5 * unit });
        batch.circle(x, y, 6 * unit, paper).circle(x, y, 4 * unit, ink);
      });
      write(name, 32, [x + 10 * unit, top + 23 * unit]);
      write(metres(level), 23, [x + 10 * unit, top + 49 * unit]);
    });

    const [margin, bar] = [72 * unit, 300 * unit];
    const foot = height - margin;
    write(inputs.title, 112, [margin, margin + 84 * unit]);
    write("0 m", 25, [margin, foot]);
    write(metres(relief * (1 - sea)), 25, [margin + bar, foot], true);
    write(
      `A contour every ${Math.round(SUMMIT_METRES / inputs.contours)} m`,
      25,
      [width - margin, foot],
      true,
    );
    batch.draw(() =>
      batch.sprite(tints, { x: margin, y: foot - 40 * unit, width: bar, height: 12 * unit }),
    );
  });
};
