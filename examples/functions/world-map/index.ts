import { Batch, BatchShader, Font, Label, mapMesh, type GeoJson } from "framewright/gl";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import { sizeInputs } from "../../shared/size.ts";
import { GRATICULE, LANDS, MERIDIAN_180, OCEANS } from "./places.ts";
import { globe, mercator, visibleLines, visibleMesh } from "./views.ts";

export const inputs = {
  title: { type: "text", default: "Where tomorrow begins" },
  font: { type: "font", default: "/static/fonts/instrument-serif.woff2" },
  projection: { type: "text", default: "Globe", options: ["Globe", "Mercator"] },
  tilt: {
    type: "number",
    default: 16,
    min: -90,
    max: 90,
    step: 1,
    slider: true,
    editable: ({ projection }) => projection === "Globe",
  },
  land: { type: "palette", default: "#f6ead3, #f7c59f, #f2d680, #bcd4b0, #f0a8a0", steps: 5 },
  sea: { type: "color", default: "#1d4f91" },
  ground: { type: "color", default: "#0b1426" },
  ink: { type: "color", default: "#f6ead3" },
  accent: { type: "color", label: "180th meridian", default: "#ff5a36" },
  ...sizeInputs(1080, 1350),
} satisfies Inputs;

export const presets = {
  Chart: { projection: "Mercator", width: 1920, height: 1080 },
  Paper: { ground: "#f3eee2", ink: "#14213d", sea: "#14213d", tilt: -35 },
} satisfies Presets<typeof inputs>;

const FRAMES = 480;
const FIRST_LONGITUDE = 140;

export const settings = {
  engine,
  frameRate: 30,
  timeline: { mode: "direct", frames: FRAMES },
} satisfies Settings;

interface Country extends GeoJson {
  properties: { name: string; shade: number };
}

/** Darkens a disc towards its lower right, as a ball lit from the upper left. */
const SHADE = `uniform vec3 ball;
void main() {
  vec2 across = (position - ball.xy) / ball.z;
  vec3 normal = vec3(across, sqrt(max(0.0, 1.0 - dot(across, across))));
  fragColor = tint * 0.75 * (1.0 - smoothstep(-0.35, 0.8, dot(normal, vec3(-0.42, -0.42, 0.8))));
}`;

export const handler: Handler<typeof inputs> = async ({ inputs, getDevice, drawLoop, frame }) => {
  const { width, height, land, sea, ground, ink, accent } = inputs;
  const unit = Math.min(width, height) / 100;
  const margin = 6 * unit;
  const [mapWidth, mapHeight] = [width - 2 * margin, height - 30 * unit];
  const [midX, midY, radius] = [
    width / 2,
    height / 2 + 3 * unit,
    Math.min(mapWidth, mapHeight) / 2,
  ];
  const isGlobe = inputs.projection === "Globe";

  const response = await fetch("/static/data/countries.geojson");
  const { features } = (await response.json()) as { features: Country[] };
  // Left in degrees, and cut small enough to bend round the globe.
  const cut = { grid: 5, maxLatitude: 90, project: (x: number, y: number) => [x, y] };
  const countries = features.map((feature) => ({
    ...feature.properties,
    mesh: mapMesh(feature, cut),
  }));

  const device = getDevice();
  const batch = new Batch(device);
  const shade = new BatchShader(device, {
    fragment: SHADE,
    uniforms: { ball: [midX, midY, radius] },
  });
  const font = new Font(device, { family: inputs.font, resolution: 128 });
  const label = (text: string, size: number, color: string): Label =>
    new Label(device, { font, text, size: size * unit, color });
  const title = label(inputs.title, 10, ink).set({ position: [margin, 13.5 * unit] });
  title.set({ size: 10 * unit * Math.min(1, mapWidth / title.layout.width) });
  const legend = label("The 180th meridian", 3, ink).set({
    position: [margin + 6 * unit, height - margin],
  });
  const readout = label("", 3, ink).set({
    position: [width - margin, height - margin],
    align: "right",
  });
  const names = [...LANDS, ...OCEANS].map(([name, longitude, latitude], index) => ({
    longitude,
    latitude,
    text: label(name, 2.4, index < LANDS.length ? sea : land[0]!).set({
      align: "center",
      baseline: "middle",
      lineHeight: 1,
    }),
  }));

  drawLoop((frameCount) => {
    const center = ((FIRST_LONGITUDE + 180 + (frameCount / FRAMES) * 360) % 360) - 180;
    const view = isGlobe
      ? globe(radius, center, inputs.tilt)
      : mercator(mapWidth, mapHeight, center);
    const trace = (lines: number[][], weight: number, color: string): void => {
      const style = { width: weight * unit, color, join: "bevel" } as const;
      for (const line of lines)
        for (const part of visibleLines(view, line)) batch.line(part, style);
    };
    const drawWorld = (): void => {
      trace(GRATICULE, 0.1, `color-mix(in srgb, ${sea}, white 20%)`);
      for (const { mesh, shade } of countries)
        batch.mesh({ ...visibleMesh(view, mesh), color: land[shade] });
      for (const { mesh } of countries) trace(mesh.borders, 0.09, sea);
      for (const { longitude, latitude, text } of names) {
        const [x, y, facing] = view.project(longitude, latitude);
        const opacity = Math.min(1, facing * 5 - 2);
        if (opacity > 0) batch.text(text.set({ position: [x, y], opacity }));
      }
    };
    const repeated = (drawing: () => void): void => {
      for (const x of view.copies) {
        batch.save().translate(x, 0);
        drawing();
        batch.restore();
      }
    };

    device.clear({ color: ground });
    batch.draw(() => {
      readout.set({ text: `${Math.abs(center).toFixed(0)}° ${center < 0 ? "W" : "E"}` });
      batch.text(title).text(legend).text(readout);
      batch.rect(margin, height - margin - unit, 4.5 * unit, 0.4 * unit, accent);
      batch.translate(midX, midY).mask(
        () => view.window(batch),
        () => {
          batch.rect(-width, -height, 2 * width, 2 * height, sea);
          repeated(drawWorld);
          if (isGlobe) batch.shade(shade, () => view.window(batch, "#060b1c"));
          repeated(() => trace([MERIDIAN_180], 0.4, accent));
        },
      );
    });
    frame();
  });
};
