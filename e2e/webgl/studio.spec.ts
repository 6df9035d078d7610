import { dragBy, expectMark } from "../studio/helpers.ts";
import { readMark } from "../support/designs.ts";
import { expect, test } from "../support/renderer.ts";
import { decodeFrames, psnr } from "../support/media.ts";
import { markShader, webglDesign } from "./designs.ts";

test("a .glsl file reloads at the same frame, and its errors show its line", async ({
  project,
  studio,
}) => {
  const save = (second: string) =>
    project.write({ "functions/marks/marks.glsl": markShader("frameCount", second) });
  save("7");
  project.design(
    "marks",
    webglDesign({
      top: 'import fragment from "./marks.glsl";',
      settings: "timeline: true",
      body: `const model = shader(fragment);
        Object.lose = () => getDevice().gl.getExtension("WEBGL_lose_context").loseContext();
        Object.runs = ~~Object.runs + 1;
        drawLoop((n) => { model.draw(); model.draw(); if (n < 12) frame(); else done(); });`,
    }),
  );
  await studio.open("marks");
  await studio.seek(9);
  await expect(studio.page.getByTestId("statistics")).toHaveText(/^Frame time[\d.]+ msDraw calls2/);

  save("seven");
  await expect(studio.alerts).toContainText("'seven' : undeclared identifier");
  await expect(studio.alerts).toContainText("functions/marks/marks.glsl:4");
  expect(await studio.mark(1)).toBe(7);
  save("8");
  await expectMark(studio, 1).toBe(8);
  await expect(studio.alerts).toHaveCount(0);
  expect(await studio.mark()).toBe(9);

  const sandbox = studio.preview.contentFrame().locator("html");
  const runs = () => sandbox.evaluate(() => Reflect.get(Object, "runs") as number);
  const before = await runs();
  await sandbox.evaluate(() => Reflect.get(Object, "lose")());
  await expect.poll(runs).toBeGreaterThan(before);
  await studio.showsFrame(9);
  await studio.seek(10);
  expect([await studio.mark(), await studio.mark(1)]).toEqual([10, 8]);
  await expect(studio.alerts).toHaveCount(0);

  const recorded = decodeFrames((await studio.record()).path);
  expect(recorded.map((frame) => readMark(frame))).toEqual([...Array(12).keys()]);
});

test("a pose set by dragging is the pose exported", async ({ project, studio, renderer }) => {
  const source = webglDesign({
    inputs: 'view: { type: "camera", label: "View", default: "30 20 4" }',
    body: `const device = getDevice(96, 96, { clearColor: "black" });
        device.setCamera(new gl.Camera()).setPose(inputs.view);
        new gl.LitModel(device, { geometry: gl.cubeGeometry() }).draw();
        done();`,
  });
  project.design("cube", source);
  await studio.open("cube");
  const before = await studio.picture();
  const field = studio.page.getByLabel("View", { exact: true });
  await dragBy(studio.preview, 20, 10);
  await expect(field).not.toHaveValue("30 20 4");
  await studio.page.mouse.wheel(0, 200);
  await expect(field).toHaveValue(/ 4\.\d+$/);

  const inputs = { view: await field.inputValue() };
  const exported = await renderer.png(renderer.add(source), { inputs });
  expect(psnr(exported, before)).toBeLessThan(30);
  await expect.poll(async () => psnr(await studio.picture(), exported)).toBe(Infinity);
});
