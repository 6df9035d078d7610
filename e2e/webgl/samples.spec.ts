import { pixelAt, psnr } from "../support/media.ts";
import type { Picture } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { clickAt, dragBy } from "../studio/helpers.ts";
import { webglDesign } from "./designs.ts";

/** A white bar, 16 px wide, whose left edge is at `at`. It moves 32 px a frame. */
function barDesign(options: string, loop: string, settings = "timeline: true") {
  return webglDesign({
    settings,
    body: `getDevice(320, 32, { linear: false, antialias: false, ${options} });
      const bar = shader(\`uniform float at, tint;
        void main() { fragColor = vec4(vec2(abs(gl_FragCoord.x - at - 8.0) < 8.0), tint, 1); }\`);
      const draw = (at) => bar.setUniforms({ at, tint: Math.random() }).draw();
      let at = -32;
      ${loop}`,
  });
}

const PURE = "drawLoop((n) => { if (n > 5) return done(); draw(32 * n); frame(); });";
const STATEFUL = "drawLoop(() => { draw((at += 32)); frame(); });";
const SPLIT = "drawLoop(() => { at += 32; frame(() => draw(at + 0.5)); });";

const reds = (picture: Picture, xs: number[]) => xs.map((x) => pixelAt(picture, x, 9)[0]);
const near = (level: number) => expect.closeTo(level, -1.3);

test("motion blur smears along the path, by frame number or by the clock", async ({ renderer }) => {
  const options = "motionBlur: 1, samples: 32";
  const byNumber = renderer.add(barDesign(options, PURE));
  const blurred = await renderer.png(byNumber, { frame: 2 });
  expect(reds(blurred, [60, 71, 88, 103, 114])).toEqual([0, near(64), near(128), near(64), 0]);

  const CLOCK = "drawLoop(() => { draw(performance.now() * 0.06 * 32); frame(); });";
  const byClock = await renderer.png(renderer.add(barDesign(options, CLOCK)), {
    frame: 2,
    seek: "direct",
  });
  expect(psnr(byClock, blurred)).toBeGreaterThan(50);
  // Every sample has the frame's random numbers.
  const sharp = await renderer.png(renderer.add(barDesign("", PURE)), { frame: 2 });
  expect(pixelAt(blurred, 0, 0)).toEqual(pixelAt(sharp, 0, 0));

  const frames = await renderer.video(byNumber);
  expect(frames.map((picture) => reds(picture, [88])[0])).toEqual([0, 0, 128, 0, 0, 0].map(near));
  expect(reds(frames[5]!, [168])).toEqual([near(255)]);
});

test("a design that cannot be drawn again is told what to change", async ({ renderer }) => {
  const refusals: [design: string, message: string][] = [
    [barDesign("motionBlur: 0.5", SPLIT, ""), "a stateful design does not have"],
    [barDesign("samples: 4", STATEFUL, ""), "this design may keep state"],
    [barDesign("samples: 4", STATEFUL), "came out differently when it was drawn again"],
    [barDesign("samples: 4", "draw(0); done();"), "has to be drawn many times"],
    [barDesign("samples: 4", "frame(() => draw(0));"), "need drawLoop"],
    [barDesign("motionBlur: 2", PURE), "motionBlur cannot be 2"],
  ];
  for (const [design, message] of refusals) {
    await expect(renderer.png(renderer.add(design))).rejects.toThrow(message);
  }
});

for (const [mode, source] of [
  ["direct", barDesign("motionBlur: 0.5, samples: 12", PURE)],
  ["replay", barDesign("samples: 12", SPLIT, 'timeline: { mode: "replay", frames: 6 }')],
] as const) {
  test(`in ${mode} mode the preview settles on the export`, async ({
    project,
    studio,
    renderer,
  }) => {
    const exported = await renderer.png(renderer.add(source), { frame: 3 });
    project.design("bar", source);
    const progress = studio.page.getByRole("progressbar", { name: "Samples" });
    await studio.open("bar");
    await expect(progress).toHaveText("1 of 12 samples");
    await studio.seek(5);
    await studio.seek(3);
    await expect(progress).toBeHidden();
    expect(new Set(reds(exported, [...Array(320).keys()])).size).toBeGreaterThan(2);
    expect(psnr(await studio.picture(), exported)).toBe(Infinity);
    await expect(studio.alerts).toHaveCount(0);
  });
}

test("a click stores an object and its point, which export the same", async ({
  project,
  studio,
  renderer,
}) => {
  const source = webglDesign({
    inputs: 'spot: { type: "pick", label: "Spot" }, view: { type: "camera", default: "0 0 9" }',
    body: `const device = getDevice(120, 60, { samples: 4, clearColor: "black" });
      device.setCamera(new gl.Camera({ parallel: true, viewHeight: 3 })).setPose(inputs.view);
      const instanceMatrix = [-2, 0, 2].flatMap((x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1]);
      const instanceColor = [10, 11, 12].flatMap((id) => [1, +(id !== inputs.spot?.id), 0, 1]);
      const cubes = new gl.LitModel(device, { id: 10, geometry: gl.cubeGeometry(), instances: { instanceMatrix, instanceColor } });
      done(() => cubes.draw());`,
  });
  project.design("cubes", source);
  await studio.open("cubes");
  const field = studio.page.getByLabel("Spot", { exact: true });
  await clickAt(studio.preview, 5.25 / 6, 1.25 / 3);
  await expect(field).toHaveValue(/^12 /);
  const spot = await field.inputValue();
  expect(spot.split(" ").map(Number)).toEqual(
    [12, 2.25, 0.25, 0.5].map((n) => expect.closeTo(n, 1)),
  );

  const exported = await renderer.png(renderer.add(source), { inputs: { spot } });
  expect([60, 100].map((x) => pixelAt(exported, x, 30)[1]! > 100)).toEqual([true, false]);
  await expect.poll(async () => psnr(await studio.picture(), exported)).toBe(Infinity);

  await dragBy(studio.preview, 8);
  await expect(field).toHaveValue(spot);
  await clickAt(studio.preview, 0.5, 0.1);
  await expect(field).toHaveValue("");
});
