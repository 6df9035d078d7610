import { UniformBuffer } from "../buffers/uniform-buffer.ts";
import type { Camera } from "../camera/camera.ts";
import { suggest, unknownName } from "../device/checks.ts";
import type { Device, SharedUniform } from "../device/device.ts";
import type { Program } from "../shaders/program.ts";
import type {
  BlockUniform,
  SamplerUniform,
  UniformSlot,
  ValueUniform,
} from "../shaders/reflect.ts";
import {
  describeValue,
  fitsFastPath,
  sendValue,
  storeMat4,
  storeVec4,
  type Uniform,
  type Uniforms,
} from "../shaders/uniform-values.ts";
import { Framebuffer } from "../textures/framebuffer.ts";
import { Texture } from "../textures/texture.ts";

interface Binding {
  readonly slot: UniformSlot;
  own: Uniform | undefined;
  readonly shared: { readonly value: SharedUniform | undefined };
  readonly fallback: Uniform | undefined;
  /** The last array that fitted the slot's fast path. It needs no check again. */
  floats: Float32Array;
}

/** A camera's are given as a set, of which a shader declares what it needs. */
const CAMERA_UNIFORMS: readonly string[] = [
  "viewMatrix",
  "projectionMatrix",
  "viewProjectionMatrix",
  "cameraPosition",
] satisfies (keyof Camera["uniforms"])[];

const NO_FLOATS = new Float32Array();

/** A model's uniforms: its own values, else the device's, else its modules' defaults. */
export class ModelUniforms {
  /** The last `send()` bound a texture that holds the picture. */
  readsPicture = false;
  readonly #where: string;
  readonly #device: Device;
  readonly #program: Program;
  readonly #bindings: Binding[];
  /** Null for a name that is declared but that the compiler dropped. */
  readonly #byName = new Map<string, Binding | null>();

  constructor(where: string, device: Device, program: Program, defaults: Uniforms) {
    this.#where = where;
    this.#device = device;
    this.#program = program;
    this.#bindings = program.uniforms.map((slot) => ({
      slot,
      own: undefined,
      shared: device.sharedUniform(slot.name),
      fallback: Object.hasOwn(defaults, slot.name) ? defaults[slot.name] : undefined,
      floats: NO_FLOATS,
    }));
    for (const binding of this.#bindings) this.#byName.set(binding.slot.name, binding);
  }

  set(uniforms: Uniforms): void {
    for (const name in uniforms) {
      const binding = this.#byName.get(name);
      if (binding) binding.own = uniforms[name];
      else if (binding === undefined) this.#acceptUnused(name);
    }
  }

  /** The model's own values, for the uniforms that its program uses. */
  get own(): Uniforms {
    const set = this.#bindings.filter(({ own }) => own !== undefined);
    return Object.fromEntries(set.map(({ slot, own }) => [slot.name, own!]));
  }

  ownValue(name: string): Uniform | undefined {
    return this.#byName.get(name)?.own;
  }

  restore(name: string, value: Uniform | undefined): void {
    const binding = this.#byName.get(name);
    if (binding) binding.own = value;
  }

  /** Sends every value to the program in use. Returns false if a texture is still loading. */
  send(): boolean {
    const bindings = this.#bindings;
    const { gl } = this.#device;
    let isReady = true;
    this.readsPicture = false;
    for (let i = 0; i < bindings.length; i++) {
      const binding = bindings[i]!;
      const given = binding.own === undefined ? binding.shared.value : binding.own;
      if (given !== binding.floats) {
        const value = this.#valueOf(binding, given);
        if (!fitsFastPath(binding.slot, value)) {
          if (!this.#sendChecked(binding.slot, value)) isReady = false;
          continue;
        }
        binding.floats = value;
      }
      const { floats } = binding;
      const { location, fastPath, current } = binding.slot as ValueUniform<Float32Array>;
      if (fastPath === "mat4") {
        if (storeMat4(current, floats)) gl.uniformMatrix4fv(location, false, current);
      } else if (storeVec4(current, floats)) {
        gl.uniform4f(location, current[0]!, current[1]!, current[2]!, current[3]!);
      }
    }
    return isReady;
  }

  #valueOf({ slot, fallback }: Binding, given: SharedUniform | undefined): unknown {
    const chosen = given === undefined ? fallback : given;
    const value: unknown = typeof chosen === "function" ? chosen(this.#device) : chosen;
    if (value === undefined) throw this.#missing(slot);
    return value;
  }

  #sendChecked(slot: UniformSlot, value: unknown): boolean {
    if (slot.kind === "sampler") return this.#bindTextures(slot, value);
    if (slot.kind === "block") this.#bindBlock(slot, value);
    else sendValue(this.#where, this.#device.gl, slot, value);
    return true;
  }

  #acceptUnused(name: string): void {
    const active = this.#bindings.map(({ slot }) => slot.name);
    const { declaredUniforms } = this.#program;
    const [root] = name.split(/[.[]/);
    // A struct is set by its members and an array as a whole, so these would set nothing.
    const isMisaddressed = active.some(
      (other) => other === root || other.startsWith(`${name}.`) || other.startsWith(`${name}[`),
    );
    if (isMisaddressed) throw unknownName(this.#where, "uniform", name, active);
    if (!declaredUniforms.includes(root!) && !CAMERA_UNIFORMS.includes(name)) {
      throw unknownName(this.#where, "uniform", name, [
        ...new Set([...active, ...declaredUniforms]),
      ]);
    }
    this.#byName.set(name, null);
  }

  #missing(slot: UniformSlot): Error {
    const offered = [...this.#device.sharedUniforms]
      .filter(([name, { value }]) => value !== undefined && name !== slot.name)
      .map(([name]) => name);
    const hint = suggest(slot.name, offered) || " Set it on the model or on the device.";
    return new Error(
      `${this.#where}: uniform "${slot.name}" (${slot.typeName}) has no value.${hint}`,
    );
  }

  #wrongValue(slot: UniformSlot, wanted: string, value: unknown): TypeError {
    return new TypeError(
      `${this.#where}: uniform "${slot.name}" is a ${slot.typeName} and takes ${wanted}, but got ${describeValue(value)}.`,
    );
  }

  #bindBlock(slot: BlockUniform, value: unknown): void {
    if (!(value instanceof UniformBuffer)) throw this.#wrongValue(slot, "a UniformBuffer", value);
    value.assertUsable(this.#device);
    if (value.byteLength < slot.byteLength) {
      throw new RangeError(
        `${this.#where}: block "${slot.name}" takes ${slot.byteLength / 4} floats with its padding, but its buffer has ${value.count}.`,
      );
    }
    this.#device.gl.bindBufferBase(this.#device.gl.UNIFORM_BUFFER, slot.binding, value.handle);
  }

  #bindTextures(slot: SamplerUniform, value: unknown): boolean {
    const isList = Array.isArray(value);
    if ((isList ? value.length : 1) < slot.count) {
      throw this.#wrongValue(slot, `${slot.count} textures`, value);
    }
    let isReady = true;
    for (let i = 0; i < slot.count; i++) {
      const texture = this.#checkTexture(slot, isList ? value[i] : value);
      if (texture?.status === "loading") {
        texture.wasMissed = true;
        isReady = false;
      }
      texture?.followSource();
      if (texture && texture.role !== "other") this.readsPicture = true;
      const { state } = this.#device;
      const sampled = texture && state.takesStraightAlpha ? texture.forStraightBlend() : texture;
      state.bindTexture(slot.firstUnit + i, sampled?.handle ?? null);
    }
    return isReady;
  }

  #checkTexture(slot: SamplerUniform, given: unknown): Texture | null {
    if (given === null) return null;
    const value = given instanceof Framebuffer ? given.color : given;
    if (!(value instanceof Texture)) throw this.#wrongValue(slot, "a Texture", value);
    value.assertUsable(this.#device);
    if (value.error) throw value.error;
    if (value.samplerType !== slot.samplerType) {
      throw new TypeError(
        `${this.#where}: uniform "${slot.name}" is a ${slot.samplerType}, but its ${value.format} texture needs a ${value.samplerType}.`,
      );
    }
    if (this.#device.state.target?.writesTo(value)) {
      throw new Error(
        `${this.#where}: uniform "${slot.name}" reads the framebuffer being drawn to. Use two and swap them.`,
      );
    }
    return value;
  }
}
