import { describe, expect, test, vi } from "vitest";
import { Framebuffer, Model, ScreenShader, Texture } from "../index.ts";
import {
  BLACK,
  BLUE,
  CLEAR,
  COLORED,
  fill,
  GREEN,
  pixels,
  RED,
  sample,
  testDevice,
  WHITE,
} from "../testing/devices.ts";

/** Red over blue. */
function picture() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 2, height: 2 });
  canvas
    .getContext("2d")
    .putImageData(new ImageData(new Uint8ClampedArray([RED, RED, BLUE, BLUE].flat()), 2), 0, 0);
  return canvas;
}
const UPRIGHT = [BLUE, BLUE, RED, RED];
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"><path d="M0 0h2v1H0z" fill="red"/><path d="M0 1h2v1H0z" fill="blue"/></svg>`;

describe("Texture", () => {
  test("takes data, whole or in part, at any row length", () => {
    const device = testDevice();
    const texture = new Texture(device, {
      width: 2,
      height: 2,
      data: [RED, GREEN, BLUE, WHITE].flat(),
    });
    expect(sample(device, texture)).toEqual([RED, GREEN, BLUE, WHITE]);
    expect(sample(device, texture.setData(BLACK, [1, 0, 1, 1]))).toEqual([RED, BLACK, BLUE, WHITE]);
    const narrow = new Texture(device, { width: 1, height: 2, format: "r8", data: [255, 0] });
    expect(sample(device, narrow)).toEqual([RED, RED, BLACK, BLACK]);
  });

  test.each([
    ["a canvas", () => picture()],
    ["image data", () => picture().getContext("2d").getImageData(0, 0, 2, 2)],
    ["a promised bitmap", () => createImageBitmap(picture())],
    ["a URL", () => picture().toDataURL()],
    ["an image still loading", () => Object.assign(new Image(), { src: picture().toDataURL() })],
    ["an SVG file", () => new File([SVG], "flag.svg", { type: "image/svg+xml" })],
  ])("shows %s upright", async (_, source) => {
    const device = testDevice();
    const texture = await new Texture(device, { source: source() }).whenLoaded();
    expect([texture.width, texture.height]).toEqual([2, 2]);
    expect(sample(device, texture)).toEqual(UPRIGHT);
  });

  test("flips, wraps and builds mipmaps as asked", () => {
    const device = testDevice({ width: 1, height: 2 });
    expect(
      sample(device, new Texture(device, { source: picture(), flipY: false, mipmaps: false })),
    ).toEqual([RED, BLUE]);
    const image = new Texture(device, { source: picture(), wrap: "mirror", anisotropy: 4 });
    fill(device, "textureLod(image, uv + 1.0, 0.0)", "uniform sampler2D image;")
      .setUniforms({ image })
      .draw();
    expect(pixels(device)).toEqual([RED, BLUE]);
    fill(device, "round(2.0 * texelFetch(image, ivec2(0), 1))", "uniform sampler2D image;")
      .setUniforms({ image })
      .draw();
    expect(pixels(device)[0]).toEqual([255, 0, 255, 255]);
  });

  test("a model draws nothing until its texture has loaded, and the device waits for it", async () => {
    const device = testDevice();
    const { promise, resolve } = Promise.withResolvers<HTMLCanvasElement>();
    const image = new Texture(device, { source: promise });
    const shader = fill(device, "texture(image, uv)", "uniform sampler2D image;").setUniforms({
      image,
    });
    expect(shader.draw()).toBe(false);
    expect([device.isLoading, device.stats.skippedDraws, device.stats.drawCalls]).toEqual([
      true,
      1,
      0,
    ]);
    resolve(picture());
    await device.whenLoaded();
    expect(shader.draw()).toBe(true);
    expect(pixels(device)).toEqual(UPRIGHT);
  });

  test("a failed load names its source, wherever it is met", async () => {
    const device = testDevice();
    const onError = vi.fn();
    device.on("loaderror", onError);
    const image = new Texture(device, { source: new File(["text"], "notes.png") });
    await expect(device.whenLoaded()).rejects.toThrow(
      'could not load "notes.png": it is not a picture',
    );
    expect(onError).toHaveBeenCalledExactlyOnceWith(image.error);
    expect(() => sample(device, image)).toThrow("notes.png");
    // The test server answers every unknown address with a page.
    vi.spyOn(window, "fetch").mockResolvedValueOnce(new Response(null, { status: 404 }));
    await expect(image.setSource("/missing.png").whenLoaded()).rejects.toThrow(
      '"/missing.png": the server answered 404',
    );
    image.dispose();
    await expect(device.whenLoaded()).resolves.toBeUndefined();
  });

  test("a load that was replaced or disposed is dropped", async () => {
    const device = testDevice();
    const late = Promise.resolve(new ImageData(1, 1));
    const texture = new Texture(device, { source: late }).setSource(picture().toDataURL());
    new Texture(device, { source: new Promise(() => {}) }).dispose();
    await device.whenLoaded();
    expect(sample(device, texture)).toEqual(UPRIGHT);
  });

  test("bad input is refused by name", () => {
    const device = testDevice();
    const limit = device.limits.textureSize;
    const size = { width: 2, height: 2 };
    expect(() => new Texture(device, { name: "map", width: limit + 1, height: 1 })).toThrow(
      `Texture "map": ${limit + 1} × 1 is past this device's limit of ${limit} px`,
    );
    expect(() => new Texture(device, { ...size, data: RED })).toThrow(
      "has 4 numbers, but 2 × 2 of rgba8 takes 16",
    );
    expect(() => new Texture(device, { ...size, data: new Float32Array(16) })).toThrow(
      "use a float format",
    );
    expect(() => new Texture(device, { ...size, format: "r32ui", filter: "linear" })).toThrow(
      "cannot filter",
    );
    expect(() => new Texture(device, {})).toThrow("give a source, or a width and a height");
    expect(device.resources.size).toBe(0);
    expect(() => sample(device, new Texture(device, { ...size, format: "r32ui" }))).toThrow(
      "needs a usampler2D",
    );
  });
});

describe("Framebuffer", () => {
  test("several attachments keep bytes, floats and integers exactly", () => {
    const device = testDevice();
    const target = new Framebuffer(device, {
      width: 1,
      height: 1,
      colors: ["rgba8", "rgba16f", "rgba32f", "r32ui"],
    });
    const fragment = `layout(location = 0) out vec4 a; layout(location = 1) out vec4 b;
      layout(location = 2) out vec4 c; layout(location = 3) out uint d;
      void main() { a = vec4(0, 1, 0, 1); b = vec4(-2.5, 1024, 0, 1); c = vec4(16777215, 0, 0, -1); d = 4000000000u; }`;
    new ScreenShader(device, { fragment }).draw({ target });
    expect([0, 1, 2, 3].map((attachment) => target.readPixels({ attachment }))).toEqual([
      new Uint8Array(GREEN),
      Float32Array.of(-2.5, 1024, 0, 1),
      Float32Array.of(16777215, 0, 0, -1),
      Uint32Array.of(4e9, 0, 0, 1),
    ]);
    device.clear({ target, color: [3, 2, 1, 0] });
    expect([...target.readPixels({ attachment: 2 })]).toEqual([3, 2, 1, 0]);
    expect(target.readPixels({ attachment: 3 })[0]).toBe(0);
  });

  test.each([
    ["depth16", 0],
    ["depth24", 4],
    ["depth32f", 0],
    ["depth24-stencil8", 4],
  ] as const)("%s with %i samples can be sampled", (depth, samples) => {
    const device = testDevice();
    const target = new Framebuffer(device, { depth, samples });
    device.clear({ target, depth: 0.2 });
    expect(sample(device, target.depth)[0]).toEqual([51, 0, 0, 255]);
  });

  test("a depth-only target serves a shadow sampler", () => {
    const device = testDevice();
    const target = new Framebuffer(device, {
      colors: [],
      depth: { format: "depth24", compare: "less" },
    });
    device.clear({ target, depth: 0.5 });
    fill(device, "vec4(texture(shadow, vec3(uv, uv.x)))", "uniform sampler2DShadow shadow;")
      .setUniforms({ shadow: target.depth })
      .draw();
    expect(pixels(device)).toEqual([WHITE, CLEAR, WHITE, CLEAR]);
  });

  test("multisampling resolves every attachment by itself, whatever the scissor", () => {
    const device = testDevice();
    device.target = new Framebuffer(device, { samples: 4, colors: ["rgba16f", "rgba16f"] });
    const target = device.target as Framebuffer;
    const model = new Model(device, {
      vertex: "in vec2 position; void main() { gl_Position = vec4(position, 0, 1); }",
      fragment: "out vec4 colors[2]; void main() { colors[0] = vec4(1); colors[1] = vec4(0.8); }",
      attributes: { position: [-1, -1, 1, -1, -1, 1] },
    });
    device.clear();
    model.draw();
    model.draw({ state: { scissor: [0, 0, 1, 1] } });
    expect(sample(device, target.colors[1]).map(([red]) => red)).toEqual([204, 102, 102, 0]);
    expect(pixels(target).map(([red]) => red)).toEqual([1, 0.5, 0.5, 0]);
  });

  test.each([0, 4])("resizes with %i samples and keeps its textures", (samples) => {
    const device = testDevice();
    const target = new Framebuffer(device, { samples });
    const { color } = target;
    const shader = new Model(device, {
      ...COLORED,
      attributes: { position: [-1, -1, 0, 3, -1, 0, -1, 3, 0], color: { constant: [0, 1, 0, 1] } },
    });
    shader.draw({ target });
    shader.draw({ target: target.resize(3, 1) });
    expect(pixels(target)).toEqual([GREEN, GREEN, GREEN]);
    expect([target.color === color, color.width]).toEqual([true, 3]);
  });

  test("bad input is refused by name", () => {
    const device = testDevice();
    expect(() => new Framebuffer(device, { name: "glow", colors: ["rgb32f"] })).toThrow(
      'Framebuffer "glow" is incomplete: this device cannot draw to one of rgb32f',
    );
    expect(() => new Framebuffer(device, { colors: [], depth: false })).toThrow(
      "incomplete: it has no attachment",
    );
    expect(() => new Framebuffer(device, { colors: ["r32ui"], samples: 4 })).toThrow(
      "cannot be multisampled",
    );
    expect(() => new Framebuffer(device, { colors: Array(99).fill("r8") })).toThrow(
      "past this device's limit",
    );
    expect(device.resources.size).toBe(0);
    const target = new Framebuffer(device);
    expect(() => target.readPixels({ area: [1, 1, 2, 1] })).toThrow(
      "columns 1 to 3 are out of range",
    );
    const shader = fill(device, "texture(image, uv)", "uniform sampler2D image;").setUniforms({
      image: target.color,
    });
    expect(() => shader.draw({ target })).toThrow('"image" reads the framebuffer being drawn to');
  });
});
