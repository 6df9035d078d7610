// What real Mechanic projects import and load.
import { solidPng } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { expect, test } from "../support/renderer.ts";
import { blockFont, cellColors, mechanicDesign, OWN_CANVAS } from "./designs.ts";

test.beforeEach(({ renderer: { project } }) => {
  project.write({ "static/block.otf": blockFont(), "static/red.png": solidPng("red") });
  for (const name of ["opentype.js", "d3-selection", "d3-shape", "@svgdotjs/svg.js"]) {
    linkPackage(project, name);
  }
});

test("@font-face in imported CSS, CSS modules and required files", async ({ renderer }) => {
  const top = `import React, { useEffect } from "react";
    import "./styles.css";
    import * as css from "./parts.module.css";
    import { blueCell } from "./parts.module.css";
    import label from "./label.html";`;
  const body = `useEffect(() => mechanic.done(), []);
    return (
      <svg width={inputs.width} height={inputs.height} className={css.missing}>
        <text y="32" fontSize="32" fontFamily="Block">{label}</text>
        <rect x="32" width="32" height="32" className={css.lime} />
        <rect x="64" width="32" height="32" className={blueCell} />
        <image x={require("./place.json").x} width="32" height="32" href={require("./red.png")} />
      </svg>
    );`;
  const design = renderer.add(mechanicDesign("react", { top, body }), {
    "styles.css": '@font-face { font-family: Block; src: url("./assets/block.otf"); }',
    "assets/block.otf": blockFont(),
    "parts.module.css": ".lime { fill: lime; } .blue-cell { fill: blue; }",
    "label.html": "A",
    "place.json": '{ "x": 96 }',
    "red.png": solidPng("red"),
  });
  const colors = cellColors(await renderer.png(design), 5);
  expect(colors).toEqual(["black", "lime", "blue", "red", "clear"]);
  expect(await renderer.svg(design)).toMatch(/@font-face[^}]*data:/);
});

test("opentype.js loads from /static/, and Buffer and process exist", async ({ renderer }) => {
  const top = 'import opentype from "opentype.js";\nconst fs = require("fs");';
  const body = `${OWN_CANVAS}
    const letter = Buffer.from("QQ==", "base64").toString();
    const draw = (url, x) => new Promise((resolve) => opentype.load(url, (error, font) => {
      if (error) throw error;
      resolve(font.draw(ctx, letter, x, 32, 32));
    }));
    if (!process.browser || fs.existsSync(".")) throw new Error("Not a browser");
    Promise.all([draw("/static/block.otf", 0), draw("static/block.otf", 64)]).then(() => mechanic.done(canvas));`;
  const picture = await renderer.png(renderer.add(mechanicDesign("canvas", { top, body })));
  expect(cellColors(picture, 3)).toEqual(["black", "clear", "black"]);
  expect(renderer.notices).toEqual([]);
});

test("d3 and SVG.js", async ({ renderer }) => {
  const d3 = mechanicDesign("svg", {
    top: 'import { create } from "d3-selection";\nconst { line } = require("d3-shape");',
    body: `const svg = create("svg").attr("width", inputs.width).attr("height", inputs.height);
      svg.append("path").attr("fill", "blue").attr("d", line()([[0, 0], [32, 0], [0, 32]]));
      mechanic.done(svg.node().outerHTML);`,
  });
  const svgJs = mechanicDesign("svg", {
    top: 'import { SVG } from "@svgdotjs/svg.js";',
    body: `const drawing = SVG().size(inputs.width, inputs.height);
      drawing.circle(96).center(32, 0).fill("red").scale(0.3);
      mechanic.done(drawing.svg(), "dot");`,
  });
  expect(cellColors(await renderer.png(renderer.add(d3)), 2)).toEqual(["blue", "clear"]);
  expect(cellColors(await renderer.png(renderer.add(svgJs)), 2)).toEqual(["clear", "red"]);
});

test("p5's loadFont and loadImage", async ({ renderer }) => {
  const body = `let font, image;
    sketch.preload = () => {
      font = sketch.loadFont(fontUrl);
      image = sketch.loadImage("/static/red.png");
    };
    sketch.setup = () => sketch.createCanvas(inputs.width, inputs.height);
    sketch.draw = () => {
      sketch.background("white").noStroke().fill("blue").textFont(font, 32);
      sketch.text("A", 0, 32);
      sketch.image(image, 32, 0, 32, 32);
      mechanic.done("sketch");
    };`;
  const top = 'import fontUrl from "./block.otf";';
  const source = mechanicDesign("p5", { top, args: "{ inputs, mechanic, sketch }", body });
  const picture = await renderer.png(renderer.add(source, { "block.otf": blockFont() }));
  expect(cellColors(picture, 3)).toEqual(["blue", "red", "white"]);
});

test("an image input is read by FileReader, and undefined without a file", async ({ renderer }) => {
  const body = `const [href, setHref] = React.useState("");
    React.useEffect(() => {
      if (inputs.photo === undefined || href) return mechanic.done();
      const reader = new FileReader();
      reader.onload = () => setHref(reader.result);
      reader.readAsDataURL(inputs.photo);
    }, [href]);
    return <svg width="64" height="32"><image href={href || undefined} height="32" /></svg>;`;
  const inputs = 'photo: { type: "image", multiple: false }';
  const design = renderer.add(
    mechanicDesign("react", { top: 'import React from "react";', body, inputs }),
  );
  expect(cellColors(await renderer.png(design), 1)).toEqual(["clear"]);

  renderer.project.write({ "photo.png": solidPng("red") });
  const chosen = await renderer.png(design, {
    inputs: { photo: renderer.project.path("photo.png") },
  });
  expect(cellColors(chosen, 1)).toEqual(["red"]);
});
