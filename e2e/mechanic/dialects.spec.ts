import { readMark } from "../support/designs.ts";
import { probe, solidPng } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { blockFont, cellColors, mechanicDesign, OWN_CANVAS } from "./designs.ts";

const marks = (frames: Picture[], row = 0) => frames.map((frame) => readMark(frame, row));

/** Source of `cells(number)`: the cells of a mark, as the attributes of rectangles. */
const CELLS = `const cells = (number, row = 0) => Array.from({ length: 20 }, (_, bit) =>
  ({ x: bit * 16, y: row * 16, width: 16, height: 16, fill: (number >> bit) & 1 ? "#fff" : "#000" }));`;

test.describe("1.x", () => {
  test("an own canvas in an own loop, with the private inputs", async ({ renderer }) => {
    const body = `${OWN_CANVAS}
      const { _width, _height, _ratio, _isPreview, _randomSeed } = inputs;
      const isRight = [_width, _height, _ratio, _isPreview, _randomSeed].join() === "320,96,1,false,1";
      let n = 0;
      const draw = () => {
        mark(ctx, n);
        mark(ctx, isRight && Object.keys(mechanic.state).length === 0, 1);
        if (n++ === 4) return mechanic.done(canvas, "poster");
        mechanic.frame(canvas);
        window.requestAnimationFrame(draw);
      };
      draw();`;
    const design = renderer.add(mechanicDesign("canvas", { body, settings: "animated: true" }));
    const frames = await renderer.video(design);
    expect([marks(frames), marks(frames, 1)]).toEqual([
      [0, 1, 2, 3],
      [1, 1, 1, 1],
    ]);
    expect(renderer.notices).toEqual([]);
  });

  test("JSX in .js, a shared hook with its own loop, and defaultProps", async ({ renderer }) => {
    renderer.project.write({
      "utils/ticks.js": `import React from "react";
        ${CELLS}
        export function useTicks() {
          const [ticks, setTicks] = React.useState(0);
          React.useEffect(() => {
            const id = requestAnimationFrame(() => setTicks(ticks + 1));
            return () => cancelAnimationFrame(id);
          }, [ticks]);
          return ticks;
        }
        export const Mark = ({ number, row }) => <>{cells(number, row).map((cell) => <rect key={cell.x} {...cell} />)}</>;
        Mark.defaultProps = { number: 77 };`,
    });
    const top = `import React, { useEffect } from "react";
      import { Mark, useTicks } from "../../utils/ticks";`;
    const body = `const ticks = useTicks();
      useEffect(() => void (ticks < 4 ? mechanic.frame() : mechanic.done("name")), [ticks]);
      return <svg width={inputs.width} height={inputs.height}><Mark number={ticks} /><Mark row={1} /></svg>;`;
    const frames = await renderer.video(renderer.add(mechanicDesign("react", { top, body })));
    expect(marks(frames)).toEqual([0, 1, 2, 3]);
    expect(readMark(frames[0]!, 1)).toBe(77);
  });

  test("a React handler may be a class", async ({ renderer }) => {
    const design = renderer.add(`import React from "react";
      export class handler extends React.Component {
        componentDidMount() { this.props.mechanic.done(); }
        render() { return <div style={{ width: 32, height: 32, background: "blue" }} />; }
      }
      export const settings = { engine: require("@mechanic-design/engine-react") };`);
    expect(cellColors(await renderer.png(design), 1)).toEqual(["blue"]);
  });

  test("findDOMNode and ReactDOM.render work, and a string ref is named", async ({ renderer }) => {
    const top = `import React from "react";
      import ReactDOM, { findDOMNode } from "react-dom";
      const Cell = ({ color }) => <div style={{ width: 32, height: 32, background: color }} />;
      class Row extends React.Component {
        componentDidMount() {
          const [first, second] = findDOMNode(this).children;
          ReactDOM.render(<Cell color="blue" />, first);
          ReactDOM.render(<Cell color="red" />, first);
          ReactDOM.render(<Cell color="blue" />, second, this.props.onDrawn);
        }
        render() { return <div ref={this.props.name} style={{ display: "flex" }}><div /><div /></div>; }
      }`;
    const draw = (body: string) =>
      renderer.png(renderer.add(mechanicDesign("react", { top, body })));
    const picture = await draw("return <Row onDrawn={() => mechanic.done()} />;");
    expect(cellColors(picture, 2)).toEqual(["red", "blue"]);
    await expect(draw('return <Row name="row" />;')).rejects.toThrow('The string ref "row"');
  });

  test("options are named by label, and what does not fit gets a notice", async ({ renderer }) => {
    const inputs = `
      size: { type: "number", default: "b", options: { a: 5, b: 6 } },
      count: { type: "number", default: 300, max: 100, unit: "px" },
      isOn: { type: "boolean" },
      fill: { type: "color", default: "none" },
      title: { type: "text", default: "x", validation: (values) => (values.size === "b" ? null : "No") },`;
    const settings = `persistRandomOnExport: false, optimize: true, ignoreStyles: true, debounceInputs: true,
      debounceDelay: 50, hideFeedback: true, initialScaleToFit: true, showMultipleExports: true, usesRandom: true`;
    const top = `import path from "path";
      export const ExtraUi = () => path;
      export const presets = { wide: { width: 640, depth: 1 } };`;
    const body = `${OWN_CANVAS}
      [inputs.size, inputs.count, inputs.isOn, inputs.fill.length].forEach((n, row) => mark(ctx, n, row));
      mechanic.done(canvas);`;
    const design = renderer.add(mechanicDesign("canvas", { top, body, inputs, settings }));
    const picture = await renderer.png(design);
    expect([0, 1, 2, 3].map((row) => readMark(picture, row))).toEqual([6, 300, 1, 4]);
    expect(renderer.notices).toEqual(
      [
        'module "path"',
        "ExtraUi",
        "persistRandomOnExport",
        "ignoreStyles",
        "usesRandom",
        "inputs.count.max",
        "inputs.count.unit",
        "presets.wide.depth",
      ].map((name) => expect.stringContaining(name)),
    );
    await expect(renderer.png(design, { inputs: { size: "a", title: "y" } })).rejects.toThrow(
      /title.*No/is,
    );
  });
});

test.describe("2.0", () => {
  test("drawLoop and getCanvas can be destructured, or not", async ({ renderer }) => {
    const body = `const { canvas, ctx } = getCanvas(inputs.width, inputs.height);
      drawLoop((n) => {
        const { frameCount, timestamp } = n;
        mark(ctx, frameCount);
        mark(ctx, timestamp * 1000, 1);
        mark(ctx, Number.isInteger(n) && canvas === getCanvas() && isPreview === false, 2);
        if (frameCount < 3) frame();
        else done(null, "name");
      });`;
    const args = "{ inputs, frame, done, drawLoop, getCanvas, isPreview }";
    const settings = "frameRate: 25, animated: true";
    const design = renderer.add(mechanicDesign("canvas", { args, body, settings }));
    const frames = await renderer.video(design);
    expect([0, 1, 2].map((row) => marks(frames, row))).toEqual([
      [0, 1, 2],
      [0, 40, 80],
      [1, 1, 1],
    ]);
    expect(probe(await renderer.file(design, "webm")).seconds).toBeCloseTo(0.12, 3);

    const ours = `import engine from "framewright/canvas";
      export const settings = { engine };
      export const handler = ({ getCanvas, done }) => {
        if ((1).frameCount !== undefined) throw new Error("Numbers have frameCount");
        done(getCanvas(8, 8));
      };`;
    expect((await renderer.png(renderer.add(ours))).width).toBe(8);
  });

  test("an SVG string in drawLoop, with an imported engine", async ({ renderer }) => {
    const design = renderer.add(`import engine from "@mechanic-design/engine-svg";
      ${CELLS}
      export const settings = { engine, timeline: true };
      export const handler = ({ frame, done, drawLoop }) => drawLoop(({ frameCount }) => {
        const rects = cells(frameCount).map(({ x, fill }) => \`<rect x="\${x}" width="16" height="16" fill="\${fill}"/>\`);
        const svg = \`<svg width="320" height="16">\${rects.join("")}</svg>\`;
        if (frameCount < 50) frame(svg);
        else done(svg, "name");
      });`);
    expect(readMark(await renderer.png(design, { frame: 41, seek: "direct" }))).toBe(41);
  });

  test("the useDrawLoop prop counts frames and seconds", async ({ renderer }) => {
    const top = `import React, { useEffect, useRef } from "react";\n${CELLS}`;
    const body = `const isPlaying = useRef(true);
      const { frameCount, timestamp } = useDrawLoop(isPlaying.current);
      useEffect(() => {
        if (frameCount < 3) return frame();
        isPlaying.current = false;
        done();
      }, [frameCount]);
      const all = [...cells(frameCount), ...cells(Math.round(timestamp * 1000), 1)];
      return <svg width="320" height="32">{all.map((cell, key) => <rect key={key} {...cell} />)}</svg>;`;
    const args = "{ frame, done, useDrawLoop }";
    const settings = "frameRate: 10";
    const frames = await renderer.video(
      renderer.add(mechanicDesign("react", { top, args, body, settings })),
    );
    expect([marks(frames), marks(frames, 1)]).toEqual([
      [0, 1, 2],
      [0, 100, 200],
    ]);
  });

  test("memo, preload and preloadFont", async ({ renderer }) => {
    renderer.project.write({ "static/block.otf": blockFont(), "static/red.png": solidPng("red") });
    const top = 'import { memo, preload, preloadFont } from "@mechanic-design/core";';
    const body = `return (async () => {
      const { ctx } = getCanvas();
      const image = Object.assign(new Image(), { src: await preload("/static/red.png") });
      await image.decode();
      ctx.drawImage(image, 0, 0);
      ctx.font = "32px " + (await preloadFont("/static/block.otf"));
      ctx.fillText("A", 32, 32);
      let calls = 0;
      for (const key of [1, 1, 2, 1]) memo(() => ++calls, [key]);
      mark(ctx, calls, 3);
      done();
    })();`;
    const args = "{ getCanvas, done }";
    const picture = await renderer.png(renderer.add(mechanicDesign("canvas", { top, args, body })));
    expect(cellColors(picture, 3)).toEqual(["red", "black", "clear"]);
    expect(readMark(picture, 3)).toBe(2);
  });
});
