import { describe, expect, test, vi } from "vitest";
import { Mat4, viewsOf } from "../../math/index.ts";
import {
  Camera,
  cubeGeometry,
  Framebuffer,
  IndexBuffer,
  LitModel,
  Model,
  quadGeometry,
  Texture,
  VertexArray,
  VertexBuffer,
  withVertexColors,
  type Device,
  type DrawState,
} from "../index.ts";
import {
  BLACK,
  BLUE,
  CLEAR,
  COLORED,
  fill,
  GREEN,
  PIXEL_CENTERS,
  pixels,
  RED,
  testDevice,
  WHITE,
} from "../testing/devices.ts";

const dots = (device: Device) =>
  new Model(device, {
    ...COLORED,
    topology: "points",
    attributes: {
      position: PIXEL_CENTERS,
      color: new Uint8Array([RED, GREEN, BLUE, WHITE].flat()),
    },
  });

describe("attributes and instances", () => {
  test("10,000 instances take one draw call, and each lands on its own pixel", () => {
    const device = testDevice({ width: 100, height: 100 });
    const ids = Array.from({ length: 10_000 }, (_, id) => id);
    const draws = vi.spyOn(device.gl, "drawElementsInstanced");
    new Model(device, {
      vertex: `in vec3 position; in uint id; flat out vec2 cell;
        void main() { cell = vec2(id % 100u, id / 100u); gl_Position = vec4((cell + position.xy) / 50.0 - 1.0, 0, 1); }`,
      fragment: "flat in vec2 cell; void main() { fragColor = vec4(cell / 255.0, 0, 1); }",
      geometry: quadGeometry({ size: 1, x: 0.5, y: 0.5 }),
      instances: { id: ids },
    }).draw();
    expect(draws).toHaveBeenCalledOnce();
    expect(device.stats.drawCalls).toBe(1);
    expect(pixels(device)).toEqual(ids.map((id) => [id % 100, Math.floor(id / 100), 0, 255]));
  });

  test("new data reuses the buffer where it fits, and sets the count", () => {
    const device = testDevice();
    const model = new Model(device, {
      ...COLORED,
      topology: "points",
      count: 1,
      attributes: { color: { constant: [1, 0, 0, 1] } },
    });
    const drawn = (count: number) => {
      device.clear();
      model.setInstances({ position: PIXEL_CENTERS.slice(0, count * 3) }).draw();
      return pixels(device);
    };
    expect(drawn(1)).toEqual([RED, CLEAR, CLEAR, CLEAR]);
    expect(drawn(4)).toEqual([RED, RED, RED, RED]);
    const create = vi.spyOn(device.gl, "createBuffer");
    expect(drawn(2)).toEqual([RED, RED, CLEAR, CLEAR]);
    expect(drawn(0)).toEqual([CLEAR, CLEAR, CLEAR, CLEAR]);
    expect(create).not.toHaveBeenCalled();
  });

  test("draws a range, and takes new indices or none", () => {
    const device = testDevice();
    const model = dots(device);
    model.draw({ first: 1, count: 1 });
    model.setIndices(Uint16Array.of(0, 2)).setIndices(Uint16Array.of(3)).draw();
    expect(pixels(device)).toEqual([CLEAR, GREEN, CLEAR, WHITE]);
    model.setIndices(null).draw();
    expect(pixels(device)).toEqual([RED, GREEN, BLUE, WHITE]);
  });

  test("bad input is refused by name", () => {
    const device = testDevice();
    expect(
      () => new Model(device, { ...COLORED, name: "dots", attributes: { colour: [] } }),
    ).toThrow('Model "dots": unknown attribute "colour". Did you mean "color"?');
    expect(() => new Model(device, { ...COLORED, attributes: { position: [1, 2, 3, 4] } })).toThrow(
      '"position": the data has 4 numbers, but its vertices take 3 each',
    );
    expect(device.resources.size).toBe(0);
    expect(() => new Model(device, { ...COLORED, geometry: cubeGeometry() }).draw()).toThrow(
      'attribute "color" (vec4) has no data',
    );
    expect(() =>
      dots(device)
        .setAttributes({ position: [0, 0, 0] })
        .draw(),
    ).toThrow('"color" has data for 4 vertices, but "position" for 1');
    expect(() => dots(device).setIndices([0, 4]).draw()).toThrow(
      "index 4 is out of range. There are 4 vertices",
    );
    expect(() => dots(device).draw({ count: 5 })).toThrow("vertices 0 to 5 are out of range");
    expect(() =>
      dots(device)
        .setInstances({ color: [1, 1, 1, 1] })
        .draw({ instanceCount: 2 }),
    ).toThrow("instances 0 to 2 are out of range");
    expect(() => dots(device).setState({ blending: "add" } as DrawState)).toThrow(
      'unknown draw state "blending"',
    );
    expect(() => dots(device).draw({ state: { blend: "alfa" as "alpha" } })).toThrow(
      'Did you mean "alpha"',
    );
  });
});

describe("a model that is drawn again", () => {
  // A debugging device checks every draw in full.
  const drawnTwice = (indices?: (device: Device) => IndexBuffer) => {
    const device = testDevice({ debug: false });
    const buffer = indices?.(device);
    const model = dots(device).setIndices(buffer ?? null);
    model.draw();
    device.clear();
    model.setState({ depthTest: false }).draw();
    return { device, model, buffer };
  };

  test("follows what has changed since: target, count, data, state and program", () => {
    const { device, model } = drawnTwice();
    device.target = new Framebuffer(device, { width: 2, height: 2 });
    model.draw();
    expect(pixels(device.target as Framebuffer)).toEqual([RED, GREEN, BLUE, WHITE]);
    device.target = null;

    const draws = vi.spyOn(device.gl, "drawArrays");
    model.draw();
    model.count = 1;
    model.draw();
    model.count = undefined;
    model.draw();
    model.setAttributes({ position: PIXEL_CENTERS.slice(0, 6), color: { constant: [1, 1, 1, 1] } });
    model.draw();
    expect(draws.mock.calls.map(([, , count]) => count)).toEqual([4, 1, 4, 2]);

    fill(device, "vec4(0, 0, 0, 1)").draw();
    model.draw();
    expect(pixels(device)).toEqual([WHITE, WHITE, BLACK, BLACK]);
    model.setAttributes({ color: { constant: [1, 0, 0, 1] } }).draw();
    expect(pixels(device)).toEqual([RED, RED, BLACK, BLACK]);
  });

  test("binds its data again after another's was bound, by a uniform's function too", () => {
    const { device, model } = drawnTwice();
    const other = new VertexArray(device);
    device.clear();
    model.draw();
    other.bind();
    model.draw();
    expect(device.gl.getParameter(device.gl.VERTEX_ARRAY_BINDING)).not.toBe(other.handle);

    const shader = fill(device, "vec4(level)", "uniform float level;");
    shader.setUniforms({ level: () => (other.bind(), 1) }).draw();
    shader.draw();
    expect(device.gl.getParameter(device.gl.VERTEX_ARRAY_BINDING)).not.toBe(other.handle);
  });

  test("checks indices that were written meanwhile", () => {
    const { model, buffer } = drawnTwice((device) => new IndexBuffer(device, { data: [0, 1] }));
    buffer!.setData([0, 9]);
    expect(() => model.draw()).toThrow("index 9 is out of range");
  });
});

describe("draw state", () => {
  const sheet = (device: Device, z: number, color: number[], state?: DrawState) =>
    new Model(device, {
      ...COLORED,
      state,
      attributes: { position: [-1, -1, z, 3, -1, z, -1, 3, z], color: { constant: color } },
    });

  test("tests depth by default, and a draw's own state lasts for that draw", () => {
    const device = testDevice();
    const far = sheet(device, 0.5, [0, 0, 1, 1]);
    sheet(device, 0, [1, 0, 0, 1]).draw();
    far.draw({ state: { depthTest: false, scissor: [1, 0, 1, 1] } });
    far.draw({ state: { depthTest: "greater", viewport: [0, 1, 1, 1] } });
    far.draw({ state: { depthTest: false, cull: "front" } });
    far.draw();
    expect(pixels(device)).toEqual([RED, BLUE, BLUE, RED]);
  });

  test.each([
    ["alpha", [0.8, 0, 0, 0.25], [204, 153, 153, 255]],
    ["premultiplied", [0.2, 0, 0, 0.25], [204, 153, 153, 255]],
    ["add", [0.4, 0, 0, 0.25], [230, 204, 204, 255]],
    ["multiply", [0.5, 0, 1, 1], [102, 0, 204, 255]],
    ["screen", [1, 0, 0, 1], [255, 204, 204, 255]],
    [{ src: "one", dst: "one", equation: "min" }, [0.2, 1, 1, 1], [51, 204, 204, 255]],
  ] as const)("blends by %j", (blend, color, expected) => {
    const device = testDevice({ clearColor: "#ccc" });
    sheet(device, 0, [...color], { blend }).draw();
    pixels(device)[0].forEach((byte, i) =>
      expect(Math.abs(byte - expected[i])).toBeLessThanOrEqual(1),
    );
  });

  test("notices a state that changes between two draws of one model", () => {
    const device = testDevice();
    const model = sheet(device, 0, [1, 0, 0, 1], { colorWrite: false });
    model.draw();
    model.draw({ state: { cull: "back" } });
    expect(pixels(device)[0]).toEqual(CLEAR);
    model.draw({ state: { colorWrite: true } });
    expect(pixels(device)[0]).toEqual(RED);
    model.draw();
    device.clear();
    model.draw();
    expect(pixels(device)[0]).toEqual(CLEAR);
    model.setState({ colorWrite: true }).draw();
    expect(pixels(device)[0]).toEqual(RED);

    device.clear();
    const scissor: [number, number, number, number] = [0, 0, 1, 1];
    model.setState({ scissor }).draw();
    scissor[0] = 1;
    model.draw();
    expect(pixels(device)).toEqual([RED, RED, CLEAR, CLEAR]);
  });

  test("masks with the stencil", () => {
    const device = testDevice();
    dots(device).draw({
      first: 3,
      state: { colorWrite: false, stencil: { reference: 1, pass: "replace" } },
    });
    fill(device, "vec4(0, 1, 0, 1)").draw({
      state: { stencil: { compare: "not-equal", reference: 1 } },
    });
    expect(pixels(device)).toEqual([GREEN, GREEN, GREEN, CLEAR]);
  });
});

describe("transform feedback", () => {
  const vertex =
    "in vec2 position; out vec2 next; out float sum; void main() { next = position * 2.0; sum = position.x + position.y; }";

  test("swaps two buffers, step after step", () => {
    const device = testDevice();
    let from = new VertexBuffer(device, { layout: "float32x2", data: [1, 2, 3, 4] });
    let to = new VertexBuffer(device, { layout: "float32x2", count: 2 });
    to.map();
    to.unmap();
    const step = new Model(device, { vertex, varyings: ["next"], topology: "points" });
    for (let i = 0; i < 3; i++) {
      step.setAttributes({ position: from }).draw({ feedback: [to] });
      [from, to] = [to, from];
    }
    expect([...from.getData()]).toEqual([8, 16, 24, 32]);
    expect(Array.from(from.map())).toEqual([8, 16, 24, 32]);
    expect(() => step.draw({ feedback: [to] })).toThrow("is also an input");
    const small = new VertexBuffer(device, { layout: "float32x2", count: 1 });
    expect(() => step.draw({ feedback: [small] })).toThrow(
      "takes a buffer of 2 vertices of 8 bytes, but got 1 of 8",
    );
  });

  test("interleaves varyings in one buffer", () => {
    const device = testDevice();
    const out = new VertexBuffer(device, {
      layout: { next: "float32x2", sum: "float32" },
      count: 2,
    });
    const options = {
      vertex,
      varyings: ["next", "sum"],
      interleaveVaryings: true,
      attributes: { position: [1, 2, 3, 4] },
    };
    new Model(device, { ...options, topology: "points" }).draw({ feedback: [out] });
    expect([...out.getData()]).toEqual([2, 4, 3, 6, 8, 7]);
  });
});

describe("LitModel", () => {
  function stage(lightDirection: number[]) {
    const device = testDevice();
    const camera = new Camera({ parallel: true, viewHeight: 2 }).lookAt([0, 0, 5]);
    device.setUniforms({
      ...camera.uniforms,
      lightDirection,
      lightColor: "white",
      skyColor: "black",
      groundColor: "black",
      specular: 0,
    });
    return device;
  }

  test("multiplies its texture and colours, for each instance, mirrored ones too", () => {
    const device = stage([0, 0, 1]);
    const instanceMatrix = new Float32Array(32);
    const [left, right] = viewsOf(Mat4, instanceMatrix);
    left.identity().translate([-0.5, -0.5, 0]);
    right.identity().translate([0.5, 0.5, 0]).scale([-1, 1, 3]);
    new LitModel(device, {
      geometry: withVertexColors(cubeGeometry(), { color: () => "white" }),
      instances: { instanceMatrix, instanceColor: { data: [1, 0, 1, 0, 1, 1], size: 3 } },
      uniforms: {
        baseTexture: new Texture(device, { width: 1, height: 1, data: [255, 255, 0, 255] }),
      },
    }).draw();
    expect(pixels(device)).toEqual([RED, CLEAR, CLEAR, GREEN]);
  });

  test("takes a camera's uniforms, though it declares only some", () => {
    const device = testDevice();
    const { uniforms } = new Camera({ parallel: true, viewHeight: 2 }).lookAt([0, 0, 5]);
    new LitModel(device, { geometry: cubeGeometry({ size: 2 }), uniforms }).draw();
    expect(pixels(device)).not.toContainEqual(CLEAR);
  });

  test("follows Lambert's law in linear light", () => {
    const device = stage([Math.sin(Math.PI / 3), 0, 0.5]);
    const model = new LitModel(device, { geometry: quadGeometry() });
    model.draw();
    expect(pixels(device)[0]).toEqual([188, 188, 188, 255]);
    model.setUniforms({ lightDirection: [0, 0, -1] }).draw();
    expect(pixels(device)[0]).toEqual(BLACK);
  });
});
