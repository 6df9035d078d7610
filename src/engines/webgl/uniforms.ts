import type { Device } from "../../gl/device/device.ts";
import type { UniformValue } from "../../gl/shaders/uniform-values.ts";
import { Texture } from "../../gl/textures/texture.ts";
import type { RunContext } from "../../sandbox/engine.ts";

/** Offers the time and every input to all shaders. Each is read at the draw, and only if declared. */
export function shareUniforms(device: Device, { inputs, frameRate }: RunContext): void {
  const textures = new Map<File, Texture>();
  const toUniform = (value: unknown): UniformValue => {
    if (Array.isArray(value)) return value.map(toUniform) as UniformValue;
    if (!(value instanceof File)) return value as UniformValue;
    if (!textures.has(value)) textures.set(value, new Texture(device, { source: value }));
    return textures.get(value)!;
  };
  device.setUniforms({
    time: () => performance.now() / 1000,
    // Rounded, or an `int` would get 28 for 28.999….
    frameCount: () => Math.round(performance.now() * frameRate * 1000) / 1e6,
    pixelRatio: () => device.pixelRatio,
  });
  for (const name in inputs) device.setUniforms({ [name]: () => toUniform(inputs[name]) });
}
