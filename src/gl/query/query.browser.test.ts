import { expect, test, vi } from "vitest";
import { createDevice, Model, Query, VertexBuffer } from "../index.ts";
import { COLORED, fill, testDevice } from "../testing/devices.ts";

test.each(["occlusion", "occlusion-conservative"] as const)(
  "%s tells hidden from seen",
  async (type) => {
    const device = testDevice();
    const dot = new Model(device, {
      ...COLORED,
      topology: "points",
      attributes: { position: [0.5, 0.5, 0], color: [1, 1, 1, 1] },
    });
    const query = new Query(device, type);
    for (const [depth, expected] of [
      [1, 1],
      [0, 0],
    ]) {
      device.clear({ depth });
      query.begin();
      dot.draw();
      expect(query.end().poll()).toBeUndefined();
      expect(await query.result()).toBe(expected);
      expect(query.poll()).toBe(expected);
    }
  },
);

test("counts the primitives that feedback wrote, yielding as the device was told to", async () => {
  const nextTask = vi.fn(() => new Promise<void>((resolve) => setTimeout(resolve)));
  const device = testDevice({ nextTask });
  const vertex = "out float id; void main() { id = float(gl_VertexID); }";
  const query = new Query(device, "primitives-written").begin();
  new Model(device, { vertex, varyings: ["id"], count: 21 }).draw({
    feedback: [new VertexBuffer(device, { layout: "float32", count: 21 })],
  });
  expect(await query.end().result()).toBe(7);
  expect(nextTask).toHaveBeenCalled();
});

test("times draws where the browser can, and says so where it cannot", async () => {
  const device = testDevice();
  const hasTimer = device.gl.getSupportedExtensions().includes("EXT_disjoint_timer_query_webgl2");
  expect(Query.isSupported(device, "time-elapsed")).toBe(hasTimer);
  if (!hasTimer) {
    expect(() => new Query(device, "time-elapsed")).toThrow("unsupported in this browser");
    return;
  }
  device.beginFrame();
  const query = new Query(device, "time-elapsed").begin();
  fill(device, "vec4(1)").draw();
  query.end();
  device.endFrame();
  expect(await query.result()).toSatisfy((result) => result === "disjoint" || result >= 0);
});

test("a time is in milliseconds, and void when the GPU's clock was disturbed", async () => {
  // An occlusion query, which answers 1, stands in for the timer that a software renderer lacks.
  const { canvas, gl } = testDevice();
  const GPU_DISJOINT_EXT = -1;
  let isDisjoint = false;
  const getParameter = gl.getParameter.bind(gl);
  const getExtension = gl.getExtension.bind(gl) as (name: string) => unknown;
  Object.assign(gl, {
    getParameter: (name: number) => (name === GPU_DISJOINT_EXT ? isDisjoint : getParameter(name)),
    getExtension: (name: string) =>
      name.includes("timer")
        ? { TIME_ELAPSED_EXT: gl.ANY_SAMPLES_PASSED, GPU_DISJOINT_EXT }
        : getExtension(name),
  });
  const device = createDevice({ canvas });
  const query = new Query(device, "time-elapsed");
  const measure = () => {
    device.beginFrame();
    query.begin();
    fill(device, "vec4(1)").draw();
    query.end();
    device.endFrame();
    return query.result();
  };
  expect(await measure()).toBe(1e-6);
  const disturbed = measure();
  isDisjoint = true;
  expect(await disturbed).toBe("disjoint");
  device.dispose();
});

test("misuse is refused, and a wait never hangs", async () => {
  const device = testDevice();
  const query = new Query(device, "occlusion");
  await expect(query.result()).rejects.toThrow("call begin() and end() first");
  query.begin();
  expect(() => new Query(device, "occlusion-conservative").begin()).toThrow("still open");
  await expect(query.end().end().result({ maxPolls: 1 })).rejects.toThrow(
    "no answer after 1 polls",
  );
  const overtaken = query.begin().end().result();
  query.begin().end();
  await expect(overtaken).rejects.toThrow("begun again");
  const abandoned = query.begin().end().result();
  query.dispose();
  await expect(abandoned).rejects.toThrow("was disposed");
});
