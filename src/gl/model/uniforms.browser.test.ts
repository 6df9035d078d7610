import { expect, test, vi } from "vitest";
import { Mat2, Mat3, Mat4, Mat4x3, Plane, Quat, Vec2, Vec3, Vec4 } from "../../math/index.ts";
import { Framebuffer, ScreenShader, Texture, UniformBuffer, type Uniform } from "../index.ts";
import { BLACK, BLUE, fill, GREEN, pixels, RED, testDevice } from "../testing/devices.ts";

test("every kind of value arrives, the maths classes as they are", () => {
  const device = testDevice();
  const target = new Framebuffer(device, { width: 1, height: 1, colors: ["rgba32f"] });
  const cases: [declaration: string, value: Uniform, expression: string, expected: number[]][] = [
    ["float u", 1.5, "u", [1.5, 1.5, 1.5, 1.5]],
    ["int u", -3, "u", [-3, -3, -3, -3]],
    ["bool u", true, "u", [1, 1, 1, 1]],
    ["uvec2 u", [7, 8], "u, u", [7, 8, 7, 8]],
    ["bvec2 u", [true, false], "u, u", [1, 0, 1, 0]],
    ["vec2 u", new Vec2(1, 2), "u, u", [1, 2, 1, 2]],
    ["vec3 u", () => new Vec3(1, 2, 3), "u, 0", [1, 2, 3, 0]],
    ["vec4 u", new Vec4(Float32Array.of(0, 1, 2, 3, 4).buffer, 4), "u", [1, 2, 3, 4]],
    ["vec4 u", new Quat(), "u", [0, 0, 0, 1]],
    ["vec4 u", new Plane([0, 1, 0], 5), "u", [0, 1, 0, 5]],
    ["vec3 u", "#f0f", "u, 0", [1, 0, 1, 0]],
    ["vec4 u", "rgba(0, 255, 0, 0.5)", "u", [0, 1, 0, 0.5]],
    ["vec3 u", [1, 2, 3, 4], "u, 0", [1, 2, 3, 0]],
    ["vec4 u", [4, 3, 2], "u", [4, 3, 2, 1]],
    ["mat2 u", new Mat2(1, 2, 3, 4), "u", [1, 2, 3, 4]],
    ["mat3 u", new Mat3().translate([5, 6]), "u[2], 0", [5, 6, 1, 0]],
    ["mat4x3 u", new Mat4x3().translate([5, 6, 7]), "u[3], 0", [5, 6, 7, 0]],
    ["mat4 u", new Mat4().translate([5, 6, 7]), "u[3]", [5, 6, 7, 1]],
    ["vec2 u[2]", [1, 2, 3, 4], "u[1], u[0]", [3, 4, 1, 2]],
    ["vec3 u[2]", ["red", new Vec3(2)], "u[0].rg, u[1].rg", [1, 0, 2, 2]],
  ];
  for (const [declaration, u, expression, expected] of cases) {
    fill(device, `vec4(${expression})`, `uniform ${declaration};`)
      .setUniforms({ u })
      .draw({ target });
    expect(pixels(target)[0], declaration).toEqual(expected);
  }
});

test("an array that is changed in place, or swapped for another, arrives at each draw in a row", () => {
  const device = testDevice();
  const [tint, matrix] = [new Vec4(1, 0, 0, 1), new Mat4()];
  const shader = fill(device, "matrix * tint", "uniform vec4 tint; uniform mat4 matrix;");
  shader.setUniforms({ tint, matrix }).draw();
  const drawn = () => shader.draw() && pixels(device)[0];
  tint.set(0, 1, 0, 1);
  expect(drawn()).toEqual(GREEN);
  matrix.setTranslation([0, -1, 1]);
  expect(drawn()).toEqual(BLUE);
  shader.setUniforms({ tint: "black", matrix: () => new Mat4() });
  expect(drawn()).toEqual(BLACK);
  shader.setUniforms({ tint, matrix });
  expect(drawn()).toEqual(BLUE);
  expect(() => shader.setUniforms({ matrix: tint }).draw()).toThrow("takes 16 numbers");
});

test("structs, blocks and arrays of textures", () => {
  const device = testDevice();
  const texel = (data: number[]) => new Texture(device, { width: 1, height: 1, data });
  const shader = fill(
    device,
    "texture(images[0], uv) * sun.power + texture(images[1], uv) * weights.y",
    "struct Light { float power; }; uniform Light sun; uniform sampler2D images[2]; layout(std140) uniform Mix { vec4 weights; };",
  );
  const Mix = new UniformBuffer(device, { data: [0, 1, 0, 0] });
  shader.setUniforms({ "sun.power": 0, images: [texel(RED), texel(BLUE)], Mix }).draw();
  expect(pixels(device)[0]).toEqual(BLUE);
  shader.setUniforms({ images: [null, null] }).draw();
  expect(pixels(device)[0]).toEqual(BLACK);
  expect(() => shader.setUniforms({ sun: 1 })).toThrow('Did you mean "sun.power"?');
  expect(() => shader.setUniforms({ Mix: new UniformBuffer(device, { count: 2 }) }).draw()).toThrow(
    "takes 4 floats",
  );
});

test("a model's own value beats the device's, which beats a module's default", () => {
  const device = testDevice();
  const paint = { name: "paint", fragment: "uniform vec4 tint;", uniforms: { tint: "red" } };
  const shader = new ScreenShader(device, {
    modules: [paint],
    fragment: "void main() { fragColor = tint; }",
  });
  const drawn = () => shader.draw() && pixels(device)[0];
  expect(drawn()).toEqual(RED);
  device.setUniforms({ tint: () => [0, 1, 0], undeclared: "not even a colour" });
  expect(drawn()).toEqual(GREEN);
  shader.setUniforms({ tint: "blue" });
  expect(drawn()).toEqual(BLUE);
});

test("a function may make its texture in the middle of a draw", () => {
  const device = testDevice();
  const texel = (data: number[]) => () => new Texture(device, { width: 1, height: 1, data });
  device.setUniforms({ a: texel(RED), b: texel(BLUE) });
  fill(device, "texture(a, uv) + texture(b, uv)", "uniform sampler2D a, b;").draw();
  expect(pixels(device)[0]).toEqual([255, 0, 255, 255]);
});

test("a value changed in place is sent, and an unchanged one is not", () => {
  const device = testDevice();
  const tint = new Vec4(1, 0, 0, 1);
  const shader = fill(device, "tint", "uniform vec4 tint;").setUniforms({ tint });
  shader.draw();
  tint.set(0, 1, 0, 1);
  shader.draw();
  expect(pixels(device)[0]).toEqual(GREEN);
  const sends = [vi.spyOn(device.gl, "uniform4f"), vi.spyOn(device.gl, "uniform4fv")];
  shader.draw();
  for (const send of sends) expect(send).not.toHaveBeenCalled();
});

test("bad uniforms are refused by name, but one that the compiler dropped is not", () => {
  const device = testDevice();
  const shader = fill(
    device,
    "vec4(offset, radius, 1)",
    "uniform vec2 offset; uniform highp float radius, spare[2];",
  );
  shader.setUniforms({ spare: [1, 2], offset: [0, 0] });
  expect(() => shader.setUniforms({ radious: 1 })).toThrow(
    'ScreenShader: unknown uniform "radious". Did you mean "radius"?',
  );
  device.setUniforms({ Radius: 1 });
  expect(() => shader.draw()).toThrow(
    'uniform "radius" (float) has no value. Did you mean "Radius"?',
  );
  expect(() => shader.setUniforms({ radius: 1, offset: [1, 2, 3] }).draw()).toThrow(
    'uniform "offset" is a vec2 and takes 2 numbers, but got a list of 3',
  );
  expect(() => shader.setUniforms({ offset: [0, 0], radius: "wide" }).draw()).toThrow(
    'but got "wide"',
  );
});
