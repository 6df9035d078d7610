import { MARK } from "../support/designs.ts";
import { decodePng } from "../support/media.ts";
import type { Choices, Renderer } from "../support/renderer.ts";
import { readZip } from "../support/zip.ts";

export type Shape = "still" | "pure" | "stateful";

const HEAD = `
export const inputs = {
  width: { type: "number", default: 320 },
  height: { type: "number", default: 64 },
  level: { type: "number", default: 1 },
};
${MARK}
const cells = (number, row) =>
  Array.from({ length: 20 }, (_, bit) => ({
    x: bit * 16, y: row * 16, width: 16, height: 16, fill: (number >> bit) & 1 ? "#fff" : "#000",
  }));
const markup = (...rows) =>
  '<svg xmlns="http://www.w3.org/2000/svg" width="320" height="64">' +
  rows.flatMap(cells).map((cell) =>
    "<rect " + Object.entries(cell).map(([key, value]) => key + '="' + value + '"').join(" ") + "/>",
  ).join("") + "</svg>";`;

/** Row 0 is the frame. Row 1 is `level`, read once at the top, or for a stateful design its sum. */
const LOGIC: Record<Shape, { top: string; value: string; ends: string }> = {
  still: { top: "const { level } = inputs;", value: "level", ends: "true" },
  pure: { top: "const { level } = inputs;", value: "level", ends: "n >= 8" },
  stateful: { top: "let sum = inputs.level * 0;", value: "(sum += inputs.level)", ends: "n >= 8" },
};

const HANDLERS = {
  canvas: ({
    top,
    value,
    ends,
  }: (typeof LOGIC)[Shape]) => `({ inputs, getCanvas, drawLoop, frame, done }) => {
    ${top}
    const ctx = getCanvas().getContext("2d");
    drawLoop((n) => { mark(ctx, n); mark(ctx, ${value}, 1); ${ends} ? done() : frame(); });
  }`,
  svg: ({ top, value, ends }: (typeof LOGIC)[Shape]) => `({ inputs, drawLoop, frame, done }) => {
    ${top}
    drawLoop((n) => (${ends} ? done : frame)(markup(n, ${value})));
  }`,
  p5: ({ top, value, ends }: (typeof LOGIC)[Shape]) => `({ inputs, sketch, frame, done }) => {
    ${top}
    sketch.setup = () => sketch.createCanvas(320, 64);
    sketch.draw = () => {
      const n = sketch.frameCount - 1;
      mark(sketch.drawingContext, n);
      mark(sketch.drawingContext, ${value}, 1);
      ${ends} ? done() : frame();
    };
  }`,
  react: ({ top, value, ends }: (typeof LOGIC)[Shape]) => `({ inputs, drawLoop, frame, done }) => {
    const n = useDrawLoop(drawLoop);
    const [read] = useState(() => { ${top} return () => ${value}; });
    useEffect(() => void (${ends} ? done() : frame()), [n]);
    return <div dangerouslySetInnerHTML={{ __html: markup(n, read()) }} />;
  }`,
  webgl: ({
    top,
    value,
    ends,
  }: (typeof LOGIC)[Shape]) => `({ inputs, getDevice, drawLoop, frame, done }) => {
    ${top}
    const { gl } = getDevice();
    drawLoop((n) => {
      gl.enable(gl.SCISSOR_TEST);
      for (const { x, y, fill } of [n, ${value}].flatMap(cells)) {
        const light = fill === "#fff" ? 1 : 0;
        gl.scissor(x, 48 - y, 16, 16);
        gl.clearColor(light, light, light, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
      }
      gl.disable(gl.SCISSOR_TEST);
      ${ends} ? done() : frame();
    });
  }`,
};

export const ENGINES = Object.keys(HANDLERS) as (keyof typeof HANDLERS)[];

/** The same design for any engine. It declares no timeline, so its shape has to be found out. */
export function levelDesign(engine: (typeof ENGINES)[number], shape: Shape) {
  const hooks = `import { useEffect, useState } from "react";
import { useDrawLoop } from "framewright/react";`;
  return `import engine from "framewright/${engine}";
${engine === "react" ? hooks : ""}
${HEAD}
export const settings = { engine };
export const handler = ${HANDLERS[engine](LOGIC[shape])};`;
}

/** Keys from pairs of a frame and a value. */
export function track<Value>(...pairs: [frame: number, value: Value][]) {
  return pairs.map(([frame, value]) => ({ frame, value }));
}

/** Every frame, free of a video codec's losses. */
export async function framesOf(renderer: Renderer, design: string, choices: Choices) {
  const files = readZip(await renderer.file(design, "zip", choices));
  return [...files.values()].map((png) => decodePng(Buffer.from(png)));
}
