import { expect, onTestFinished, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import {
  Camera,
  letterFGeometry,
  LitModel,
  orbit,
  watchGestures,
  type Device,
  type Gesture,
  type OrbitPose,
} from "../index.ts";
import { pixels, testDevice } from "../testing/devices.ts";

function show(element: HTMLElement) {
  element.style.cssText = "width: 100px; height: 100px";
  document.body.append(element);
  onTestFinished(() => element.remove());
  return element;
}

function render(device: Device, pose: OrbitPose) {
  device.setUniforms(new Camera().setPose(pose).uniforms);
  device.clear();
  new LitModel(device, { geometry: letterFGeometry() }).draw();
  return pixels(device);
}

test("a pose set by dragging gives the same pixels from JSON on another device", async () => {
  const device = testDevice({ width: 24, height: 24 });
  const canvas = show(device.canvas);
  let pose: OrbitPose = { target: [0, 0, 0], distance: 2, yaw: 0, pitch: 0 };
  const before = render(device, pose);
  onTestFinished(watchGestures(canvas, (gesture) => (pose = orbit(pose, gesture))));
  await userEvent.dragAndDrop(canvas, canvas, {
    sourcePosition: { x: 20, y: 20 },
    targetPosition: { x: 45, y: 30 },
  });
  expect(pose.yaw).toBeLessThan(-0.3);
  expect(pose.pitch).toBeLessThan(0);
  const dragged = render(device, pose);
  expect(dragged).not.toEqual(before);
  expect(render(testDevice({ width: 24, height: 24 }), JSON.parse(JSON.stringify(pose)))).toEqual(
    dragged,
  );
});

test("reports the wheel and held keys until it is stopped", async () => {
  const element = show(document.createElement("div"));
  const gestures: Gesture[] = [];
  const stop = watchGestures(element, (gesture) => gestures.push(gesture));
  const scroll = () => element.dispatchEvent(new WheelEvent("wheel", { deltaY: 2, deltaMode: 1 }));
  scroll();
  element.focus();
  await userEvent.keyboard("{w>}");
  await vi.waitUntil(() => gestures.length > 1);
  await userEvent.keyboard("{/w}");
  expect(gestures[0]).toEqual({ wheel: 32 });
  expect(gestures[1].move.map(Math.sign)).toEqual([0, 0, 1]);
  stop();
  gestures.length = 0;
  scroll();
  expect(gestures).toEqual([]);
  expect(element.hasAttribute("tabindex")).toBe(false);
});

test("with capture, a click asks for the pointer and Enter for the screen", async () => {
  const element = show(document.createElement("div"));
  const lock = vi.spyOn(element, "requestPointerLock").mockRejectedValue(new Error("refused"));
  const fullScreen = vi.spyOn(element, "requestFullscreen").mockResolvedValue();
  onTestFinished(watchGestures(element, () => {}, { capture: true }));
  await userEvent.click(element);
  await userEvent.keyboard("{Enter}");
  expect(lock).toHaveBeenCalledOnce();
  expect(fullScreen).toHaveBeenCalledOnce();
});
