import { expect, test, vi } from "vitest";
import { lighting, Model, ScreenShader, ShaderError, type ShaderModule } from "../index.ts";
import { fill, GREEN, pixels, testDevice } from "../testing/devices.ts";

function shaderErrorOf(make: () => unknown) {
  try {
    make();
  } catch (error) {
    expect(error).toBeInstanceOf(ShaderError);
    return error as ShaderError;
  }
  throw new Error("The shader compiled.");
}

test("a screen shader needs no boilerplate, and bears having it", () => {
  const device = testDevice();
  const expected = [
    [0, 0, 0, 255],
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [255, 255, 0, 255],
  ];
  for (const fragment of [
    "// in vec2 uv; out vec4 color;\nvoid f(out float x) { x = 1.0; } void main() { fragColor = vec4(uv * 2.0 - 0.5, 0, 1); }",
    `#version 300 es
    #extension GL_OES_not_there : warn
    precision mediump float;
    in vec2 uv;
    layout(location = 0) out highp vec4 color;
    void main() { color = vec4(uv * 2.0 - 0.5, 0, 1); }`,
  ]) {
    device.clear();
    new ScreenShader(device, { fragment }).draw();
    expect(pixels(device)).toEqual(expected);
  }
});

test("modules come once, after their dependencies, with their defines and defaults", () => {
  const device = testDevice();
  const base: ShaderModule = {
    name: "base",
    fragment: "uniform float level;",
    uniforms: { level: 1 },
    defines: { RED: 1 },
  };
  const paint: ShaderModule = {
    name: "paint",
    dependencies: [base],
    fragment: "vec4 paint() { return vec4(RED, level, 0, ON); }",
  };
  const fragment = "#ifndef OFF\nvoid main() { fragColor = paint(); }\n#endif";
  new ScreenShader(device, {
    fragment,
    modules: [paint, base],
    defines: { RED: 0, ON: true, OFF: false },
  }).draw();
  expect(pixels(device)[0]).toEqual(GREEN);
});

test("equal sources link once, and live as long as one model does", () => {
  const device = testDevice();
  const link = vi.spyOn(device.gl, "linkProgram");
  const [first, second] = [0, 1].map((green) =>
    fill(device, "vec4(0, green, 0, 1)", "uniform float green;").setUniforms({ green }),
  );
  expect(link).toHaveBeenCalledOnce();
  first.draw();
  first.dispose();
  second.draw();
  expect(pixels(device)[0]).toEqual(GREEN);
  second.dispose();
  expect(device.gl.isProgram(second.program.handle)).toBe(false);
});

test.each(["\n", "\r\n"])("a compile error points at the user's own line (%j)", (newline) => {
  const fragment = [
    "#version 300 es",
    "/* two",
    "lines */",
    "void main() {",
    "  fragColor = colour;",
    "}",
  ].join(newline);
  const error = shaderErrorOf(
    () =>
      new ScreenShader(testDevice(), { fragment, modules: [lighting], defines: { A: 1, B: 2 } }),
  );
  expect(error).toMatchObject({
    name: "ShaderError",
    stage: "fragment",
    line: 5,
    source: fragment,
    module: undefined,
  });
  expect(error.reason).toContain("colour");
  expect(error.log).toContain(error.reason);
  expect(error.message).toContain("5 | fragColor = colour;");
});

test("an error in a vertex shader or a module points there", () => {
  const device = testDevice();
  const vertex = "void main() {\n  gl_Position = 1;\n}";
  const fragment = "void main() { fragColor = vec4(1); }";
  expect(shaderErrorOf(() => new Model(device, { vertex, fragment }))).toMatchObject({
    stage: "vertex",
    line: 2,
    source: vertex,
  });
  const broken = { name: "broken", fragment: "\n\nfloat f() { return; }" };
  expect(
    shaderErrorOf(() => new ScreenShader(device, { fragment, modules: [broken] })),
  ).toMatchObject({
    line: 3,
    source: broken.fragment,
    module: "broken",
  });
  expect(shaderErrorOf(() => new ScreenShader(device, { fragment: "" }))).toMatchObject({
    line: 1,
    source: "",
  });
});

test("a link error points at the declaration that the driver names", () => {
  const fragment = "uniform float a;\n\nin vec4 tint;\nvoid main() { fragColor = tint * a; }";
  const error = shaderErrorOf(() => new ScreenShader(testDevice(), { fragment }));
  expect(error).toMatchObject({ stage: "link", line: 3, source: fragment });
  expect(error.reason).toContain("tint");
});
