import { expect, test } from "vitest";
import { IndexBuffer, Model, VertexArray, VertexBuffer } from "../index.ts";
import {
  BLUE,
  CLEAR,
  COLORED,
  GREEN,
  PIXEL_CENTERS,
  pixels,
  RED,
  testDevice,
  WHITE,
} from "../testing/devices.ts";

const INTERLEAVED = { color: "unorm8x4", position: "float32x3" } as const;
const points = (...colors: number[][]) =>
  colors.flatMap((color, i) => [...color, ...PIXEL_CENTERS.slice(i * 3, i * 3 + 3)]);

test("data read back equals data written, in every component type", () => {
  const device = testDevice();
  const extremes = {
    float32: [-1.5, 2 ** 100],
    unorm8: [0, 255],
    snorm8: [-128, 127],
    unorm16: [0, 65535],
    snorm16: [-32768, 32767],
    uint8: [0, 255],
    sint8: [-128, 127],
    uint16: [0, 65535],
    sint16: [-32768, 32767],
    uint32: [0, 2 ** 32 - 1],
    sint32: [-(2 ** 31), 2 ** 31 - 1],
  };
  for (const [type, data] of Object.entries(extremes)) {
    expect([...new VertexBuffer(device, { layout: type as "uint8", data }).getData()]).toEqual(
      data,
    );
  }
  const data = [1, 2, 3, 0.5, -7, 4, 5, 6, 0.25, 8];
  const mixed = new VertexBuffer(device, {
    layout: { a: "uint8x3", b: "float32", c: "sint16" },
    data,
  });
  expect(mixed.layout.fields.map((field) => field.byteOffset)).toEqual([0, 4, 8]);
  expect([mixed.count, mixed.layout.byteStride]).toEqual([2, 12]);
  expect([...mixed.getData()]).toEqual(data);
  expect([...mixed.getData(1)]).toEqual(data.slice(5));
});

test("a partial update and a mapped range change only their own pixels", () => {
  const device = testDevice();
  const buffer = new VertexBuffer(device, {
    layout: INTERLEAVED,
    data: points(RED, RED, RED, RED),
    dynamic: true,
  });
  const model = new Model(device, {
    ...COLORED,
    topology: "points",
    attributes: { position: buffer, color: buffer },
  });
  buffer.setData([...GREEN, 0.5, -0.5, 0], 1);
  model.draw();
  expect(pixels(device)).toEqual([RED, GREEN, RED, RED]);

  const mapped = buffer.map(2, 1);
  mapped.set(BLUE);
  buffer.unmap();
  model.draw();
  expect(pixels(device)).toEqual([RED, GREEN, BLUE, RED]);
  buffer.setData([...WHITE, -0.5, 0.5, 0], 2);
  expect(buffer.map(2, 1)).toBe(mapped);
  expect([...mapped]).toEqual([...WHITE, -0.5, 0.5, 0]);
});

test.each(["uint8", "uint16", "uint32"] as const)("%s indices draw, update and map", (format) => {
  const device = testDevice();
  const indices = new IndexBuffer(device, { format, data: [0, 0, 3] });
  const attributes = { position: PIXEL_CENTERS, color: { constant: [1, 0, 0, 1] } };
  const model = new Model(device, { ...COLORED, topology: "points", attributes, indices });
  indices.setData([1], 1).map(0, 1)[0] = 2;
  indices.unmap();
  model.draw({ first: 1 });
  expect([...indices.getData()]).toEqual([2, 1, 3]);
  expect(pixels(device)).toEqual([CLEAR, RED, CLEAR, RED]);
});

test("indices take 32 bits only when they need them", () => {
  const device = testDevice();
  expect(new IndexBuffer(device, { data: [65534] }).format).toBe("uint16");
  expect(new IndexBuffer(device, { data: [65535] }).format).toBe("uint32");
  expect(new IndexBuffer(device, { data: Uint8Array.of(3, 255) }).maxIndex).toBe(3);
});

test("a vertex array serves raw draws", () => {
  const device = testDevice();
  const { program } = new Model(device, COLORED);
  const buffer = new VertexBuffer(device, {
    layout: INTERLEAVED,
    data: points(RED, GREEN, BLUE, WHITE),
  });
  const vertexArray = new VertexArray(device);
  for (const slot of program.attributes) vertexArray.setAttribute(slot, buffer);
  vertexArray.bind();
  device.gl.useProgram(program.handle);
  device.gl.drawArrays(device.gl.POINTS, 0, 4);
  expect(pixels(device)).toEqual([RED, GREEN, BLUE, WHITE]);
});

test("bad input is refused by name", () => {
  const device = testDevice();
  const buffer = new VertexBuffer(device, { name: "path", layout: "float32x3", count: 2 });
  expect(() => buffer.setData([1, 2, 3, 4])).toThrow(
    'VertexBuffer "path": the data has 4 numbers, but its vertices take 3 each',
  );
  expect(() => buffer.setData([1, 2, 3], 2)).toThrow("vertices 2 to 3 are out of range");
  expect(() => buffer.map(1, 2)).toThrow("vertices 1 to 3 are out of range");
  expect(() => buffer.unmap()).toThrow("is not mapped");
  buffer.map();
  expect(() => buffer.map()).toThrow("already mapped");
  buffer.dispose();
  expect(() => buffer.setData([1, 2, 3])).toThrow("was disposed");
  expect(() => new VertexBuffer(device, { layout: "unorm8", data: [0.5] })).toThrow(
    "item 0 is 0.5",
  );
  expect(() => new IndexBuffer(device, { format: "uint8", data: [0, 256] })).toThrow(
    "item 1 is 256",
  );
  expect(() => new VertexBuffer(device, { layout: "float3" as "float32", count: 1 })).toThrow(
    'Did you mean "float32"?',
  );
  expect(device.resources.size).toBe(0);
});
