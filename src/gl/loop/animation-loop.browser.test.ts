import { expect, onTestFinished, test, vi } from "vitest";
import { AnimationLoop, Timeline } from "../index.ts";
import { fill, loseContext, pixels, testDevice } from "../testing/devices.ts";

const animationFrame = () => new Promise(requestAnimationFrame);

test("hooks run in order, and share what was initialised", async () => {
  const calls: string[] = [];
  const loop = new AnimationLoop(testDevice({ width: 4, height: 2 }), {
    onInitialize: async ({ width, height, aspect }) => {
      await animationFrame();
      calls.push(`initialize ${width}×${height} ${aspect}`);
      return "scene";
    },
    onRender: ({ tick }, scene) => calls.push(`render ${tick} ${scene}`),
    onFinalize: (_, scene) => calls.push(`finalize ${scene}`),
  });
  await loop.start().start().redraw().waitForRender();
  await loop.waitForRender();
  expect(loop.frame.timeMs).toBeGreaterThan(0);
  loop.redraw().stop().stop();
  await animationFrame();
  await loop.start().waitForRender();
  loop.frame.device.dispose();
  expect(calls).toEqual([
    "initialize 4×2 2",
    "render 0 scene",
    "render 1 scene",
    "render 2 scene",
    "finalize scene",
    "initialize 4×2 2",
    "render 3 scene",
    "finalize scene",
  ]);
});

test("an error is reported, stops the loop and rejects those who wait", async () => {
  const calls: string[] = [];
  const loop = new AnimationLoop(testDevice(), {
    onRender: () => {
      throw new Error("broken");
    },
    onError: (error) => calls.push(String(error)),
    onFinalize: () => calls.push("finalize"),
  });
  await expect(loop.start().waitForRender()).rejects.toThrow("broken");
  await animationFrame();
  expect(calls).toEqual(["Error: broken", "finalize"]);
  expect(loop.isRunning).toBe(false);
});

test("stopping during set-up still finalises, and renders nothing", async () => {
  const { promise, resolve } = Promise.withResolvers<string>();
  const hooks = { onRender: vi.fn(), onFinalize: vi.fn() };
  new AnimationLoop(testDevice(), { onInitialize: () => promise, ...hooks }).start().stop();
  resolve("late");
  await animationFrame();
  await animationFrame();
  expect(hooks.onFinalize).toHaveBeenCalledExactlyOnceWith(expect.anything(), "late");
  expect(hooks.onRender).not.toHaveBeenCalled();
});

test("on demand it renders for a reason, a new size or a new time, and not otherwise", async () => {
  const device = testDevice();
  device.canvas.style.cssText = "width: 6px; height: 3px";
  document.body.append(device.canvas);
  onTestFinished(() => device.canvas.remove());
  const frames: unknown[] = [];
  const loop = new AnimationLoop(device, {
    onDemand: true,
    autoResize: { pixelRatio: 2 },
    onRender: ({ reason, width, timeMs }) => frames.push([reason, width, timeMs]),
  });
  const settle = async (change: () => unknown) => {
    change();
    for (let i = 0; i < 3; i++) await animationFrame();
  };
  await settle(() => loop.start());
  await settle(() => loop.invalidate("first").invalidate("second"));
  await settle(() => (device.canvas.style.width = "8px"));
  await settle(() => (loop.timeline.timeMs = 500));
  expect(frames).toEqual([
    ["resized", 12, 0],
    ["first", 12, 0],
    ["resized", 16, 0],
    [undefined, 16, 500],
  ]);
});

test("a lost context starts it again at the same time, with the same pixels", async () => {
  const device = testDevice();
  const timeline = Object.assign(new Timeline(), { timeMs: 51, isPlaying: false });
  const onFinalize = vi.fn();
  const loop = new AnimationLoop(device, {
    timeline,
    onInitialize: () =>
      fill(device, "vec4(time / 255.0, uv * 2.0 - 0.5, 1)", "uniform float time;"),
    onRender: ({ timeMs }, shader) => shader.setUniforms({ time: timeMs }).draw(),
    onFinalize,
  });
  await loop.start().waitForRender();
  const before = pixels(device);
  expect(before[1]).toEqual([51, 255, 0, 255]);
  const restore = await loseContext(device.canvas);
  expect(onFinalize).toHaveBeenCalledOnce();
  await restore();
  await loop.waitForRender();
  expect(pixels(device)).toEqual(before);
});
