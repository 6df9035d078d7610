import type { IndexBuffer } from "../buffers/index-buffer.ts";
import { checkRange, choose } from "../device/checks.ts";
import type { RenderTarget } from "../device/context-state.ts";
import type { Device } from "../device/device.ts";
import {
  initialDrawState,
  overlayDrawState,
  type DrawState,
  type FullDrawState,
} from "../device/draw-state.ts";
import { Resource } from "../device/resource.ts";
import type { Geometry } from "../geometry/geometry.ts";
import { assemble, orderModules, type Defines, type ShaderModule } from "../shaders/assemble.ts";
import { acquireProgram, releaseProgram } from "../shaders/link-program.ts";
import type { Program } from "../shaders/program.ts";
import type { Uniform, Uniforms } from "../shaders/uniform-values.ts";
import { checkDrawOptions, DRAW_OPTIONS, type DrawOptions } from "./draw-options.ts";
import { Feedback } from "./feedback.ts";
import { ModelAttributes, type Attributes } from "./model-attributes.ts";
import { ModelUniforms } from "./model-uniforms.ts";
import { isDemanding, throwIfRefused } from "./refusals.ts";

const TOPOLOGIES = {
  points: "POINTS",
  lines: "LINES",
  "line-strip": "LINE_STRIP",
  "line-loop": "LINE_LOOP",
  triangles: "TRIANGLES",
  "triangle-strip": "TRIANGLE_STRIP",
  "triangle-fan": "TRIANGLE_FAN",
} as const;

export type Topology = keyof typeof TOPOLOGIES;

export interface ModelOptions {
  /** GLSL ES 3.00. The version and precision are supplied. */
  vertex: string;
  /** Writes `fragColor` unless it declares outputs. Leave it out to only capture `varyings`. */
  fragment?: string;
  modules?: readonly ShaderModule[];
  defines?: Defines;
  /** Attributes that the shader does not declare are left out. */
  geometry?: Geometry;
  /** Data for each vertex. */
  attributes?: Attributes;
  /** Data for each instance. */
  instances?: Attributes;
  indices?: IndexBuffer | ArrayLike<number>;
  /** "triangles" by default. */
  topology?: Topology;
  /** How many vertices to draw, or indices if it has them. All by default. */
  count?: number;
  /** As many as `instances` holds by default. */
  instanceCount?: number;
  uniforms?: Uniforms;
  state?: DrawState;
  /** Outputs of the vertex shader that a draw can capture. */
  varyings?: readonly string[];
  /** Captures all varyings in one buffer, not one each. */
  interleaveVaryings?: boolean;
  /** Lets a `Readback` find the model. Its instances count up from this number, to 16,777,215. */
  id?: number;
  /** For error messages. */
  name?: string;
}

const DRAW_ALL: DrawOptions = {};
const EMPTY_FRAGMENT = "void main() { fragColor = vec4(0); }";
const PICK_STATE: DrawState = { blend: false, colorWrite: true, stencil: false };
/** An id travels as a float. */
const MOST_IDS = 2 ** 24;
const MOST_ELEMENTS = 0x3fffffff;

/** Shaders, the data that they read and the state to draw them in. */
export class Model extends Resource<Device> {
  /** Shared by all models with the same sources. Read-only. */
  program: Program;
  readonly id: number | undefined;
  count: number | undefined;
  instanceCount: number | undefined;
  readonly #mode: number;
  #defines: Defines;
  readonly #link: () => { program: Program; uniforms: ModelUniforms };
  /** The formats of the demanding target that it last drew to, and WebGL did not refuse. */
  #provenFormats = "";
  #uniforms: ModelUniforms;
  readonly #attributes: ModelAttributes;
  readonly #feedback: Feedback;
  readonly #state = initialDrawState();
  readonly #stateOfOneDraw = initialDrawState();
  /** What the last draw of the whole model came to. `plainIndexType` is 0 unless it had indices and one instance. */
  readonly #whole = { count: 0, instanceCount: 0, plainIndexType: 0 };

  constructor(device: Device, options: ModelOptions, kind = "Model") {
    super(device, kind, options.name);
    const { label } = this;
    const {
      vertex,
      fragment = EMPTY_FRAGMENT,
      defines = {},
      varyings = [],
      interleaveVaryings = false,
    } = options;
    if (typeof vertex !== "string" || typeof fragment !== "string") {
      throw new TypeError(`${label}: give "vertex" and "fragment" as strings of GLSL.`);
    }
    if (options.fragment === undefined && varyings.length === 0) {
      throw new TypeError(`${label}: give a "fragment" shader, or "varyings" to capture.`);
    }
    this.#mode = device.gl[choose(label, "topology", TOPOLOGIES, options.topology ?? "triangles")];
    const hasId = options.id !== undefined;
    if (hasId) checkRange(label, "ids", options.id!, 1, MOST_IDS);
    this.id = options.id;
    this.count = options.count;
    this.instanceCount = options.instanceCount;
    this.setState({
      depthTest: "less-equal",
      discard: options.fragment === undefined,
      ...options.state,
    });

    const modules = orderModules(options.modules ?? []);
    const defaults = Object.assign({}, ...modules.map((module) => module.uniforms)) as Uniforms;
    const needs = { hasId, drawsPoints: options.topology === "points" };
    this.#defines = defines;
    this.#link = () => {
      const program = acquireProgram(label, device, {
        vertex: assemble("vertex", vertex, modules, this.#defines, needs),
        fragment: assemble("fragment", fragment, modules, this.#defines, needs),
        varyings,
        interleaveVaryings,
      });
      return { program, uniforms: new ModelUniforms(label, device, program, defaults) };
    };
    ({ program: this.program, uniforms: this.#uniforms } = this.#link());
    this.defer(() => releaseProgram(device, this.program));
    this.#feedback = new Feedback(
      label,
      device,
      varyings,
      this.program.varyingBytes,
      interleaveVaryings,
    );
    this.#attributes = new ModelAttributes(label, device, this.program);
    this.defer(() => this.#attributes.dispose());

    this.disposeOnError(() => {
      if (options.geometry) this.setGeometry(options.geometry);
      if (options.indices) this.setIndices(options.indices);
      this.setAttributes(options.attributes ?? {});
      this.setInstances(options.instances ?? {});
      this.setUniforms(options.uniforms ?? {});
    });
  }

  /** Values stay until they are set again. */
  setUniforms(uniforms: Uniforms): this {
    this.#uniforms.set(uniforms);
    return this;
  }

  /** Arrays are sent now, into the buffer that the model already has where they fit. */
  setAttributes(attributes: Attributes): this {
    for (const name in attributes) this.#attributes.set(name, attributes[name]!, false);
    return this;
  }

  setInstances(instances: Attributes): this {
    for (const name in instances) this.#attributes.set(name, instances[name]!, true);
    return this;
  }

  setIndices(indices: IndexBuffer | ArrayLike<number> | null): this {
    this.#attributes.setIndices(indices);
    return this;
  }

  setGeometry(geometry: Geometry): this {
    for (const [name, source] of Object.entries(geometry.attributes)) {
      if (this.#attributes.isDeclared(name)) this.#attributes.set(name, source, false);
    }
    return this.setIndices(geometry.indices ?? null);
  }

  /** Changes what is given and keeps the rest. */
  setState(state: DrawState): this {
    this.#overlayState(this.#state, state);
    return this;
  }

  /** Returns false, having drawn nothing, while a texture is loading or the context is lost. */
  draw(options = DRAW_ALL): boolean {
    const { device } = this;
    const { state } = device;
    const whole = this.#whole;
    // One model drawn many times in a row has only its uniforms to check. This path is written
    // flat, because each call on it shows in a frame of thousands of draws.
    if (
      state.readyFor !== whole ||
      options !== DRAW_ALL ||
      state.target !== device.target ||
      device.pickTarget !== null ||
      this.count !== undefined ||
      this.instanceCount !== undefined ||
      this.isDisposed
    ) {
      return this.#drawChecked(options);
    }
    if (!this.#uniforms.send()) return this.#skip();
    // A uniform's function may have bound another.
    if (state.readyFor !== whole) this.#attributes.vertexArray.bind();
    if (whole.plainIndexType === 0) this.#submit(0, whole.count, whole.instanceCount);
    else device.gl.drawElements(this.#mode, whole.count, whole.plainIndexType, 0);
    device.stats.drawCalls++;
    return true;
  }

  /** Turns on a part of the shaders. Their inputs need fixed locations, for the data to stay. */
  protected define(name: string): void {
    if (this.#defines[name] || this.isDisposed) return;
    const { program: old } = this;
    const oldUniforms = this.#uniforms;
    this.#defines = { ...this.#defines, [name]: true };
    ({ program: this.program, uniforms: this.#uniforms } = this.#link());
    releaseProgram(this.device, old);
    this.#uniforms.set(oldUniforms.own);
    this.#attributes.follow(this.program);
    this.device.state.unsettle();
  }

  protected ownUniform(name: string): Uniform | undefined {
    return this.#uniforms.ownValue(name);
  }

  #drawChecked(options: DrawOptions): boolean {
    if (this.isDisposed) {
      this.assertUsable();
      return false;
    }
    if (options !== DRAW_ALL) checkDrawOptions(this.label, options, DRAW_OPTIONS);
    if (options.uniforms) return this.#drawWith(options.uniforms, options);
    const { pickTarget } = this.device;
    return pickTarget ? this.#drawId(options, pickTarget) : this.#drawColors(options);
  }

  #drawWith(uniforms: Uniforms, options: DrawOptions): boolean {
    const before = Object.keys(uniforms).map((name) => [name, this.ownUniform(name)] as const);
    try {
      return this.setUniforms(uniforms).draw({ ...options, uniforms: undefined });
    } finally {
      for (const [name, value] of before) this.#uniforms.restore(name, value);
    }
  }

  #isWhole(options: DrawOptions): boolean {
    return options === DRAW_ALL && this.count === undefined && this.instanceCount === undefined;
  }

  #skip(): false {
    this.device.stats.skippedDraws++;
    return false;
  }

  #drawId(options: DrawOptions, pickTarget: RenderTarget): boolean {
    const { device, program, id } = this;
    const { target = device.target } = options;
    if (target?.role === "other") return this.#drawColors(options);
    if (id === undefined) return true;
    device.state.useProgram(program.handle);
    device.gl.uniform1f(program.firstId, id + 1);
    try {
      const state = { ...options.state, ...PICK_STATE };
      return this.#drawColors({ ...options, state, target: pickTarget });
    } finally {
      device.gl.uniform1f(program.firstId, 0);
    }
  }

  #drawColors(options: DrawOptions): boolean {
    const { device, program } = this;
    const attributes = this.#attributes;
    attributes.check();
    const { first = 0, target = device.target, feedback } = options;
    const count = this.#countFor(first, options.count ?? this.count);
    const instanceCount = this.#instanceCountFor(options.instanceCount ?? this.instanceCount);
    const state = options.state
      ? this.#overlayState(this.#stateOfOneDraw, options.state)
      : this.#state;

    target?.assertUsable(device);
    device.state.prepareDraw(target, state);
    device.state.useProgram(program.handle);
    device.state.provokeWith(program.provokingVertex);
    if (!this.#uniforms.send()) return this.#skip();
    if (count === 0 || instanceCount === 0) return true;
    const { window } = device.state;
    if (window.isActive || program.window.isSet) {
      // What is read from a picture has been jittered once already.
      const jitters = target?.role !== "other" && !this.#uniforms.readsPicture;
      window.send(device.gl, program.window, jitters);
    }
    attributes.vertexArray.bind();
    if (feedback) this.#feedback.begin(feedback, attributes, this.#mode, count * instanceCount);
    this.#submit(first, count, instanceCount);
    if (feedback) this.#feedback.end();
    device.stats.drawCalls++;
    const formats =
      target && isDemanding(target) && target.colors.map(({ format }) => format).join();
    if (device.debug || (formats && formats !== this.#provenFormats)) {
      throwIfRefused(this.label, device.gl, target);
      this.#provenFormats = formats || "";
    } else if (this.#isWhole(options)) {
      this.#whole.count = count;
      this.#whole.instanceCount = instanceCount;
      this.#whole.plainIndexType = (instanceCount === 1 && attributes.indices?.glType) || 0;
      device.state.markReady(this.#whole);
    }
    return true;
  }

  #overlayState(out: FullDrawState, changes: DrawState): FullDrawState {
    this.device.state.unsettle();
    return overlayDrawState(this.label, out, this.#state, changes);
  }

  #countFor(first: number, wanted: number | undefined): number {
    const { label } = this;
    const attributes = this.#attributes;
    const { indices, vertexCount } = attributes;
    const available = attributes.indexCount ?? vertexCount;
    if (wanted === undefined) {
      if (attributes.vertexMismatch) throw new RangeError(attributes.vertexMismatch);
      if (available === Infinity) {
        throw new Error(`${label}: its shader reads no data for each vertex, so give it a count.`);
      }
    }
    const count = wanted ?? available - first;
    if (first !== 0 || wanted !== undefined) {
      checkRange(
        label,
        indices ? "indices" : "vertices",
        first,
        count,
        Math.min(available, MOST_ELEMENTS),
      );
    }
    if (
      indices &&
      indices.maxIndex >= vertexCount &&
      indices.maxIndexIn(first, count) >= vertexCount
    ) {
      throw new RangeError(
        `${label}: index ${indices.maxIndexIn(first, count)} is out of range. There are ${vertexCount} vertices, numbered from 0.`,
      );
    }
    return count;
  }

  #instanceCountFor(wanted: number | undefined): number {
    const { instanceCount, instanceMismatch } = this.#attributes;
    if (wanted !== undefined) {
      checkRange(this.label, "instances", 0, wanted, Math.min(instanceCount, MOST_ELEMENTS));
      return wanted;
    }
    if (instanceMismatch) throw new RangeError(instanceMismatch);
    return instanceCount === Infinity ? 1 : instanceCount;
  }

  #submit(first: number, count: number, instanceCount: number): void {
    const { gl } = this.device;
    const { indices } = this.#attributes;
    if (indices) {
      const offset = first * indices.layout.byteStride;
      if (instanceCount === 1) gl.drawElements(this.#mode, count, indices.glType, offset);
      else gl.drawElementsInstanced(this.#mode, count, indices.glType, offset, instanceCount);
    } else if (instanceCount === 1) {
      gl.drawArrays(this.#mode, first, count);
    } else {
      gl.drawArraysInstanced(this.#mode, first, count, instanceCount);
    }
  }
}
