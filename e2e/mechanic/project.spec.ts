import { runCli } from "../support/cli.ts";
import { readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames, solidPng } from "../support/media.ts";
import type { Files } from "../support/project.ts";
import { cellColors, mechanicDesign, OWN_CANVAS } from "./designs.ts";

/** A package that fails the design if it is used. */
function unusablePackage(name: string): Files {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "17.0.2" }),
    [`node_modules/${name}/index.js`]: `throw new Error("The installed ${name} was used");`,
  };
}

test("renders in a project with Mechanic installed, and its own folders", async ({ project }) => {
  const top = 'import React from "react";\nimport { join } from "path";';
  const body = `React.useEffect(() => mechanic.done(), []);
    return <svg width="64" height="32"><image height="32" href={join("/static", "red.png")} /></svg>;`;
  project.write({
    "package.json": '{ "type": "module" }',
    "mechanic.config.js": `module.exports = {
      hooks: [], port: 3000, functionsPath: "./src/designs", staticPath: "./assets", theme: "dark" };`,
    "src/designs/card/index.js": mechanicDesign("react", { top, body }),
    "assets/red.png": solidPng("red"),
    "app/index.js": "export const SideBar = () => null;",
    "node_modules/path-browserify/index.js": 'exports.join = (...parts) => parts.join("/");',
    ...unusablePackage("@mechanic-design/engine-react"),
    ...unusablePackage("react"),
    ...unusablePackage("react-dom"),
  });
  const { status, stderr } = await runCli(["render", "card", "--out", "card.png"], {
    cwd: project.root,
  });
  expect(status, stderr).toBe(0);
  expect(cellColors(decodeFrames(project.path("card.png"))[0]!, 2)).toEqual(["red", "clear"]);
  expect(stderr.match(/.*(counterpart|served).*/g)).toEqual([
    expect.stringContaining("theme in mechanic.config.js"),
    expect.stringContaining("app components"),
    expect.stringContaining("./assets is served at /static/"),
  ]);

  project.write({ "mechanic.config.js": "module.exports = { staticPath: 3 };" });
  const refused = await runCli(["check"], { cwd: project.root });
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/staticPath[^]*mechanic.config.js/),
  });
});

test("a 1.x animation gains a timeline, and keeps its state", async ({ page, project, studio }) => {
  const body = `${OWN_CANVAS}
    const runs = (mechanic.state.runs ?? 0) + 1;
    mechanic.setState({ runs });
    let n = 0;
    const draw = () => {
      [n, runs, inputs.count, inputs._isPreview].forEach((number, row) => mark(ctx, number, row));
      if (n++ === 20) return mechanic.done(canvas, "Tom & Jerry.webm");
      mechanic.frame(canvas);
      requestAnimationFrame(draw);
    };
    draw();`;
  const inputs = 'count: { type: "number", default: 1 }';
  const settings = "animated: true, showStateExport: true";
  project.design("loop", mechanicDesign("canvas", { body, inputs, settings }));
  const shown = async () => {
    const picture = await studio.picture();
    return [0, 1, 2, 3].map((row) => readMark(picture, row));
  };
  await studio.open("loop");
  await expect(page.getByRole("status").filter({ hasText: "showStateExport" })).toBeVisible();
  await studio.button("Show timeline").click();
  for (const frame of [17, 5]) await studio.seek(frame);
  expect(await shown()).toEqual([5, 1, 1, 1]);

  await page.getByLabel("Count", { exact: true }).fill("7");
  await page.keyboard.press("Enter");
  await expect.poll(shown).toEqual([5, 2, 7, 1]);

  const { path, name } = await studio.record();
  expect(name).toBe("Tom_Jerry.webm");
  const frames = decodeFrames(path);
  expect(frames).toHaveLength(20);
  expect([0, 1, 2, 3].map((row) => readMark(frames[5]!, row))).toEqual([5, 2, 7, 0]);
  await expect(studio.alerts).toHaveCount(0);
});
