// src/testing/samples.ts says where the other kinds of sample are run.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ProjectFolder } from "../../src/node/project/project.ts";
import { samplesOf } from "../../src/testing/samples.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { decodeFrames } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { EXAMPLES, REPOSITORY } from "../support/project.ts";
import type { TestProject } from "../support/project.ts";
import { expect, test } from "../support/renderer.ts";
import { CMYK_PROFILE } from "../support/vectors.ts";

function addStaticFiles(project: TestProject) {
  // The README has its readers save designs among the examples.
  cpSync(join(EXAMPLES, "static"), project.path("static"), { recursive: true });
  cpSync(CMYK_PROFILE, project.path("static/press.icc"));
}

test("every design in the manual draws, with no notice", async ({ renderer }) => {
  const { project } = renderer;
  linkPackage(project, "gsap");
  addStaticFiles(project);
  // Each starts with its name, in a comment.
  const shaders = samplesOf("shader").map(({ code }) => [/\S+\.glsl/.exec(code)![0], code]);
  const designs = samplesOf("design");
  for (const [name] of shaders) expect(designs.map(({ code }) => code).join()).toContain(name);

  for (const { page, line, language, code } of designs) {
    const beside = { ...Object.fromEntries(shaders), [`design.${language}`]: code };
    const design = renderer.add(`export * from "./design.${language}";`, beside);
    const choices = code.includes("framewright/webgl") ? { scale: 0.1 } : {};
    const { data } = await test.step(`${page}:${line}`, () => renderer.png(design, choices));
    const isDrawn = data.some((byte) => byte > 0);
    expect({ isDrawn, notices: renderer.notices }, `${page}:${line}`).toEqual({
      isDrawn: true,
      notices: [],
    });
  }
});

test("the toolkit's samples run, and WebGL refuses none of their draws", async ({ renderer }) => {
  addStaticFiles(renderer.project);
  const samples = samplesOf("toolkit");
  const files = Object.fromEntries(
    samples.map(({ code, line }, n) => [`${n}-line-${line}.ts`, code]),
  );
  // It supplies what the samples `declare`, and lets their loops draw two frames.
  const source = `import { Batch, Camera, ScreenShader } from "framewright/gl";
    import engine from "framewright/webgl";
    export const settings = { engine };
    export const handler = async ({ getDevice, drawLoop, frame }) => {
      const device = getDevice(16, 16, { debug: true });
      Object.assign(globalThis, {
        device,
        model: new ScreenShader(device, { fragment: "void main() { fragColor = vec4(1); }" }),
        camera: new Camera(),
        batch: new Batch(device),
        countries: { type: "Polygon", coordinates: [[[170, 0], [-170, 0], [-170, 20], [170, 0]]] },
        inputs: { heat: ["red", "blue"], font: "sans-serif", title: "Hello" },
      });
      ${Object.keys(files)
        .map((file) => `await import("./${file}");`)
        .join("\n")}
      device.canvas.dispatchEvent(new MouseEvent("click"));
      drawLoop(() => frame(() => model.draw()));
    };`;
  const { data } = await renderer.png(renderer.add(source, files), { frame: 1 });
  expect([data[3], renderer.notices]).toEqual([255, []]);
});

test("the manual's config and custom input work in a project", async ({ project, render }) => {
  project.write({
    "framewright.config.js": samplesOf("config")[0]!.code,
    "inputs/angle/index.js": samplesOf("customInput")[0]!.code,
  });
  expect((await ProjectFolder.open(project.root)).statedNetwork).toEqual(["fonts.example.com"]);
  const body = "mark(ctx, inputs.turn * 1000); done();";
  project.design("dial", canvasDesign({ inputs: 'turn: { type: "angle", default: 180 }', body }));
  expect(readMark((await render("dial", "dial.png"))[0]!)).toBe(3142);
});

test("the manual's programs write their files", async ({ project }) => {
  const body = "mark(ctx, inputs.title.length); done();";
  project.write({
    "brand/functions/poster/index.js": canvasDesign({ inputs: 'title: { type: "text" }', body }),
    "brand/functions/loop/index.js": counterDesign({ frames: 60 }),
    "talks.csv": "title\nType\nColour",
  });
  mkdirSync(project.path("node_modules"));
  symlinkSync(REPOSITORY, project.path("node_modules/framewright"), "junction");
  let printed = "";
  for (const { code } of samplesOf("program")) {
    project.write({ "program.mjs": code });
    const env = { ...process.env, FRAMEWRIGHT_TOKEN: "a token for the test" };
    const options = { cwd: project.root, env };
    printed += (await promisify(execFile)(process.execPath, ["program.mjs"], options)).stdout;
  }
  expect(printed).toMatch(/^https:.*&_signature=[\w-]+$/m);
  const lastMarks = ["hello.png", "loop.webm", "Type.png", "Colour.png"].map((name) =>
    readMark(decodeFrames(project.path(name)).at(-1)!),
  );
  expect(lastMarks).toEqual([5, 47, 4, 6]);
});
