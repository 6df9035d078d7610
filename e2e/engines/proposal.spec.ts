// The four designs of Mechanic's animation proposal, in its form, with their blanks filled in.
import { MARK } from "../support/designs.ts";
import { decodeFrames, probe } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { marksOf, REACT_MARK, STATIC_FILES, SVG_MARKS, times } from "./dom-designs.ts";

const INPUTS = `export const inputs = {
  width: { type: "number", default: 320 },
  height: { type: "number", default: 16 },
};`;

const DESIGNS = {
  canvas: {
    frameRate: 24,
    marks: times(100, (n) => n),
    source: `import engine from "@mechanic-design/engine-canvas";
      export const handler = async ({ inputs, frame, done, drawLoop, getCanvas }) => {
        const canvas = getCanvas(inputs.width, inputs.height);
        const font = await new FontFace("Anton", "url(/static/anton.woff2)").load();
        drawLoop(frameCount => {
          mark(canvas.getContext("2d"), frameCount);
          if (frameCount >= 100) { done(); } else { frame(); }
        });
      };
      export const settings = { engine, frameRate: 24 };
      ${MARK}`,
  },
  svg: {
    frameRate: 60,
    marks: times(9, (n) => n * 10),
    source: `import engine from "@mechanic-design/engine-svg";
      export const handler = async ({ inputs, frame, done, drawLoop }) => {
        let total = 0;
        drawLoop(_ => {
          const svgString = marks(total);
          total += 10;
          if (total >= 100) { done(svgString); } else { frame(svgString); }
        });
      };
      export const settings = { engine };
      ${SVG_MARKS}`,
  },
  react: {
    frameRate: 60,
    marks: times(100, (n) => n),
    source: `import engine, { useDrawLoop } from "@mechanic-design/engine-react";
      import { useEffect } from "react";
      export const handler = async ({ inputs, frame, done, drawLoop }) => {
        const frameCount = useDrawLoop(drawLoop);
        useEffect(() => {
          if (frameCount >= 100) { done(); } else { frame(); }
        }, [frameCount]);
        return <div><Mark number={frameCount} /></div>;
      };
      export const settings = { engine };
      ${REACT_MARK}`,
  },
  p5: {
    frameRate: 30,
    marks: times(99, (n) => n + 1),
    source: `export const handler = async ({ inputs, sketch, frame, done }) => {
        sketch.setup = () => { sketch.createCanvas(inputs.width, inputs.height); };
        sketch.draw = () => {
          mark(sketch.drawingContext, sketch.frameCount);
          if (sketch.frameCount < 100) { frame(); } else { done(); }
        };
      };
      export const settings = { engine: require("@mechanic-design/engine-p5"), frameRate: 30 };
      ${MARK}`,
  },
};

test.beforeAll(({ renderer }) => renderer.project.write(STATIC_FILES));

for (const [engine, { source, marks, frameRate }] of Object.entries(DESIGNS)) {
  test(`the proposal's ${engine} design runs as written`, async ({ renderer }) => {
    const path = await renderer.file(renderer.add(`${source}\n${INPUTS}`), "webm");

    expect(marksOf(decodeFrames(path), 1).flat()).toEqual(marks);
    expect(probe(path).seconds).toBeCloseTo(marks.length / frameRate, 2);
    expect(renderer.notices).toEqual([]);
  });
}
