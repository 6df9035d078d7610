import { runCli } from "../support/cli.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames, pixelAt, probe } from "../support/media.ts";
import type { Picture } from "../support/media.ts";

const COLORS = ["#E94225", "#002EBB", "#00A651", "#FFFFFF", "#000000"];

const PATCHES = counterDesign({
  frames: 30,
  settings: "frameRate: 29.97",
  setUp: "getCanvas(401, 301);",
  draw: `${JSON.stringify(COLORS)}.forEach((color, index) => {
    ctx.fillStyle = color;
    ctx.fillRect(index * 64, 64, 64, 64);
  });`,
});

function expectPatches(path: string) {
  const frames = decodeFrames(path);
  const { seconds, packets } = probe(path);
  expect(frames.map((frame) => readMark(frame))).toEqual([...Array(30).keys()]);
  expect(seconds).toBeCloseTo(30 / 29.97, 2);
  packets.forEach(({ startSeconds }, index) =>
    expect(Math.abs(startSeconds - index / 29.97)).toBeLessThan(0.0011),
  );
  const last = frames.at(-1) as Picture;
  expect([last.width, last.height]).toEqual([401, 301]);
  // The last place is a part that the design left clear, which comes out white.
  [...COLORS, "#FFFFFF"].forEach((color, index) => {
    const wanted = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
    const got = pixelAt(last, index * 64 + 32, 96);
    wanted.forEach((level, channel) =>
      expect(Math.abs(got[channel]! - level), color).toBeLessThanOrEqual(3),
    );
  });
}

test("WebCodecs gives the right frames, times, size and colours", async ({ project, render }) => {
  project.design("patches", PATCHES);
  await render("patches", "out.webm");
  expectPatches(project.path("out.webm"));
  const { stream, packets } = probe(project.path("out.webm"));
  expect(stream).toMatchObject({ codec_name: "vp9", color_space: "bt709", color_range: "tv" });
  expect(packets.at(-1)!.seconds).toBeCloseTo(1 / 29.97, 2);
});

test("without WebCodecs, Record goes through webm-writer and says so", async ({
  project,
  studio,
  page,
}) => {
  project.design("patches", PATCHES);
  await page.addInitScript(() => {
    for (const name of ["VideoEncoder", "VideoFrame"]) Reflect.deleteProperty(window, name);
  });
  await studio.open("patches");
  const { path } = await studio.record();
  expect(probe(path).stream.codec_name).toBe("vp8");
  expectPatches(path);
  await expect(page.getByText("has no WebCodecs")).toBeVisible();
});

test("a size that changes midway is an error that names the frame and both sizes", async ({
  project,
}) => {
  project.design("grow", counterDesign({ draw: "if (n === 2) getCanvas(400, 80);" }));
  const { status, stderr } = await runCli(["render", "grow", "--out", "out.webm"], {
    cwd: project.root,
  });
  expect(status).toBe(1);
  expect(stderr).toContain("frame 2, from 320 × 64 to 400 × 80");
});

test("an endless design needs a range, or a length in its settings", async ({
  project,
  render,
}) => {
  const body = "drawLoop((n) => { mark(ctx, n); frame(); });";
  project.design("endless", canvasDesign({ body }).replace("frame, done,", "frame,"));
  project.design(
    "unreached",
    canvasDesign({ body: "getCanvas(8, 8); drawLoop((n) => (n < 0 ? done() : frame()));" }),
  );
  project.design("capped", canvasDesign({ body, settings: "timeline: { frames: 12 }" }));
  for (const design of ["endless", "unreached"]) {
    const { status, stderr } = await runCli(["render", design, "--out", "out.webm"], {
      cwd: project.root,
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(/216,000 frames, so the export needs a range/);
  }
  expect(await render("endless", "range.webm", "--range", "0:5")).toHaveLength(5);
  expect(await render("capped", "capped.webm")).toHaveLength(12);
});
