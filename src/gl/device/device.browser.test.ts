import { expect, test, vi } from "vitest";
import {
  Camera,
  createDevice,
  cubeGeometry,
  Framebuffer,
  LitModel,
  Query,
  Texture,
  toRgba,
  UniformBuffer,
  type Device,
  type ProgramCache,
} from "../index.ts";
import {
  BLUE,
  CLEAR,
  fill,
  GREEN,
  loseContext,
  pixels,
  RED,
  testDevice,
} from "../testing/devices.ts";

function drawScene(device: Device) {
  const target = new Framebuffer(device, { samples: 4 });
  const baseTexture = new Texture(device, { width: 2, height: 1, data: [...RED, ...GREEN] });
  device.setUniforms(new Camera().lookAt([1, 1, 2]).uniforms);
  new UniformBuffer(device, { count: 4 });
  new Query(device, "occlusion").begin();
  device.clear({ target, color: "navy" });
  new LitModel(device, { geometry: cubeGeometry(), uniforms: { baseTexture } }).draw({ target });
  fill(device, "texture(image, uv)", "uniform sampler2D image;")
    .setUniforms({ image: target.color })
    .draw();
}

/** Every object that the context makes from now on, until it is deleted. */
function trackObjects(gl: WebGL2RenderingContext) {
  const live = new Set<unknown>();
  const context = gl as unknown as Record<string, (argument: unknown) => unknown>;
  for (const kind of [
    "Buffer",
    "Texture",
    "Framebuffer",
    "Renderbuffer",
    "Program",
    "Shader",
    "VertexArray",
    "Query",
    "Sampler",
    "TransformFeedback",
  ]) {
    const create = context[`create${kind}`].bind(gl);
    const remove = context[`delete${kind}`].bind(gl);
    context[`create${kind}`] = (argument) => {
      const object = create(argument);
      live.add(object);
      return object;
    };
    context[`delete${kind}`] = (object) => live.delete(object) && remove(object);
  }
  return live;
}

/** Every parameter that the context will report. */
function snapshot(gl: WebGL2RenderingContext) {
  const names = Object.keys(WebGL2RenderingContext.prototype).filter(
    (name) =>
      /^(BLEND(_(COLOR|EQ|SRC|DST).*)?|.*_(BINDING|WRITEMASK|TEST|CLEAR_VALUE)|(UN)?PACK_.*|STENCIL_(BACK_)?(FUNC|FAIL|REF|PASS_.*)|CULL_FACE(_MODE)?|FRONT_FACE|DEPTH_(FUNC|RANGE)|POLYGON_OFFSET_.*|CURRENT_PROGRAM|ACTIVE_TEXTURE|VIEWPORT|SCISSOR_BOX|RASTERIZER_DISCARD|TEXTURE_BINDING_.*|DITHER)$/.test(
        name,
      ) && !/^(VERTEX_ATTRIB|UNIFORM_BLOCK)/.test(name),
  );
  // Drivers differ in how many bits of a stencil mask they keep.
  const read = (name: string) => {
    const value = gl.getParameter(gl[name as "BLEND"]);
    return /^STENCIL.*MASK$/.test(name) ? value & 0xff : value;
  };
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

test("the drawing buffer is the size times the pixel ratio and the render scale", () => {
  const device = testDevice({ width: 8, height: 4, pixelRatio: 2 });
  const onResize = vi.fn();
  device.on("resize", onResize);
  expect([device.canvas.width, device.canvas.height, device.aspect]).toEqual([16, 8, 2]);
  device.resize({ renderScale: 0.25 });
  device.resize({ renderScale: 0.25 });
  expect([device.width, device.pixelWidth, device.pixelHeight]).toEqual([8, 4, 2]);
  expect(onResize).toHaveBeenCalledOnce();
  fill(device, "vec4(resolution / 255.0, 0, 1)", "uniform vec2 resolution;").draw();
  expect(pixels(device)).toEqual(Array(8).fill([4, 2, 0, 255]));
  expect(() => device.resize({ width: 1e6 })).toThrow("past this device's limit");
  expect(() => device.resize({ width: NaN })).toThrow("the size is NaN × 4");
});

test("clears to any CSS colour, premultiplied, whatever the last draw masked", () => {
  const device = testDevice({ clearColor: "#00f" });
  expect(pixels(device)[0]).toEqual(BLUE);
  fill(device, "vec4(1)").draw({ state: { colorWrite: false, scissor: [0, 0, 1, 1] } });
  device.clear({ color: "rgba(255, 0, 0, 0.2)" });
  expect(pixels(device)).toEqual(Array(4).fill([51, 0, 0, 51]));
  device.clear({ color: false });
  expect(pixels(device)[0]).toEqual([51, 0, 0, 51]);
  expect(toRgba("oklch(1 0 0)")).toEqual([1, 1, 1, 1]);
  expect(() => device.clear({ color: "rde" })).toThrow('"rde" is not a colour');
});

test("says so when there is no WebGL 2, or no such canvas", () => {
  const canvas = document.createElement("canvas");
  canvas.getContext("2d");
  expect(() => createDevice({ canvas })).toThrow("WebGL 2 is not available");
  expect(() => createDevice({ canvas: "stage" })).toThrow('no <canvas> has the id "stage"');
});

test("counts a frame's draws and times it by the given clock", () => {
  let clockMs = 100;
  const device = testDevice({ now: () => clockMs });
  const shader = fill(device, "vec4(1)");
  shader.draw();
  device.beginFrame();
  shader.draw();
  shader.draw();
  clockMs += 7;
  const gpuTimeMs = Query.isSupported(device, "time-elapsed") ? "pending" : "unsupported";
  expect(device.endFrame()).toEqual({ drawCalls: 2, skippedDraws: 0, cpuTimeMs: 7, gpuTimeMs });
});

test("200 restarts leak no GL object, and link each program once", () => {
  const { canvas, gl } = testDevice();
  const live = trackObjects(gl);
  const link = vi.spyOn(gl, "linkProgram");
  const programCache: ProgramCache = new Map();
  for (let restart = 0; restart < 200; restart++) {
    const device = createDevice({ canvas, programCache });
    drawScene(device);
    expect(live.size).toBeGreaterThan(10);
    device.dispose();
    expect(live.size).toBe(2);
  }
  expect([...live]).toEqual([expect.any(WebGLProgram), expect.any(WebGLProgram)]);
  expect(link).toHaveBeenCalledTimes(2);
});

test("without a cache nothing at all outlives the device, and a cache is bounded", () => {
  const { canvas, gl } = testDevice();
  const live = trackObjects(gl);
  const device = createDevice({ canvas });
  drawScene(device);
  expect(() => fill(device, "nonsense")).toThrow();
  device.dispose();
  expect(live.size).toBe(0);
  expect(() => drawScene(device)).toThrow("the device was disposed");

  const caching = createDevice({ canvas, programCache: new Map() });
  for (let edit = 0; edit < 70; edit++) fill(caching, `vec4(${edit})`).dispose();
  caching.dispose();
  expect(live.size).toBe(64);
});

test("the next device on a canvas starts from the default state, raw calls included", () => {
  const canvas = Object.assign(document.createElement("canvas"), { width: 2, height: 2 });
  const gl = canvas.getContext("webgl2", { stencil: true, preserveDrawingBuffer: true });
  const initial = snapshot(gl);
  const device = createDevice({ canvas });
  drawScene(device);
  fill(device, "vec4(0, 1, 0, 1)").draw({
    state: { blend: "alpha", cull: "back", stencil: { writeMask: 1 } },
  });
  gl.frontFace(gl.CW);
  gl.enable(gl.SCISSOR_TEST);
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 9);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.beginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, gl.createQuery());
  device.dispose();
  expect(snapshot(gl)).toEqual(initial);
  expect(gl.getQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, gl.CURRENT_QUERY)).toBeNull();
  expect(pixels(device)[0]).toEqual(GREEN);

  const next = testDevice({ canvas });
  expect(snapshot(gl)).toEqual(initial);
  expect(pixels(next)[0]).toEqual(CLEAR);
});

test("resetState() lets raw calls sit between draws", () => {
  const device = testDevice();
  const shader = fill(device, "vec4(0, 1, 0, 1)");
  shader.draw();
  device.clear();
  device.gl.useProgram(null);
  device.gl.viewport(0, 0, 1, 1);
  device.gl.colorMask(false, false, false, false);
  device.resetState();
  shader.draw();
  expect(pixels(device)).toEqual(Array(4).fill(GREEN));
});

test("after a lost context is restored, the same code gives the same pixels", async () => {
  const device = testDevice({ width: 16, height: 16, programCache: new Map() });
  const events: string[] = [];
  device.on("contextlost", () => events.push("lost"));
  device.on("contextrestored", () => events.push("restored"));
  const stale = fill(device, "vec4(1)");
  drawScene(device);
  const before = pixels(device);
  expect(new Set(before.map(String)).size).toBeGreaterThan(10);

  const restore = await loseContext(device.canvas);
  expect(stale.draw()).toBe(false);
  expect(() => drawScene(device)).toThrow("context is lost");
  await restore();
  expect(events).toEqual(["lost", "restored"]);
  expect(() => stale.draw()).toThrow("its context was lost");
  drawScene(device);
  expect(pixels(device)).toEqual(before);
});

test("an object cannot be used on another device", () => {
  const target = new Framebuffer(testDevice());
  expect(() => fill(testDevice(), "vec4(1)").draw({ target })).toThrow("belongs to another device");
});
