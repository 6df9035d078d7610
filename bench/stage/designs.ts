import { DRAW_SCENE } from "../support/studio-page.ts";

const SIZES = [
  [1920, 1080],
  [1080, 1080],
  [1080, 1350],
  [1080, 1920],
  [1200, 630],
  [1500, 500],
  [1280, 720],
  [1000, 1500],
  [1584, 396],
  [1200, 1200],
  [820, 312],
  [1600, 900],
];

export const PRESET_COUNT = SIZES.length;

const EXPORTS = `export const inputs = {
  sun: { type: "point", label: "Sun", default: { x: 0.1, y: 0.1 } },
  title: { type: "text", label: "Title", default: "Spring" },
  width: { type: "number", default: 1920 },
  height: { type: "number", default: 1080 },
};
export const presets = ${JSON.stringify(
  Object.fromEntries(SIZES.map(([width, height]) => [`${width} by ${height}`, { width, height }])),
)};
export const settings = { engine };`;

/** Stills of sixty circles, a title, and a sun at a point. */
export const DESIGNS = {
  canvas: `import engine from "framewright/canvas";
${EXPORTS}
export const handler = ({ inputs: { sun, title, width, height }, getCanvas, done }) => {
  const ctx = getCanvas().getContext("2d");
  ctx.scale(width / 1920, height / 1080);
  draw(ctx, 0);
  ctx.fillText(title, 100, 200);
  ctx.fillRect(sun.x * 1920 - 50, sun.y * 1080 - 50, 100, 100);
  done();
};
${DRAW_SCENE}`,

  react: `import engine from "framewright/react";
import { createElement as h, useEffect } from "react";
${EXPORTS}
const dot = (key, x, y, size, background) =>
  h("div", { key, style: { position: "absolute", left: x + "%", top: y + "%", width: size, height: size, borderRadius: "50%", background } });
export const handler = ({ inputs: { sun, title, width, height }, done }) => {
  useEffect(() => done(), [done]);
  const dots = Array.from({ length: 60 }, (_, i) =>
    dot(i, 50 + Math.cos(i) * i * 0.6, 50 + Math.sin(i) * i * 0.6, 40 + (i % 7) * 16, ["#e94225", "#002ebb", "#00a651"][i % 3]));
  const style = { position: "relative", width, height, background: "#f4f4f4", font: "bold 120px sans-serif" };
  return h("div", { style }, title, dots, dot("sun", sun.x * 100, sun.y * 100, 100, "#101010"));
};`,
};
