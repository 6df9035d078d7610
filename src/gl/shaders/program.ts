import type { WindowUniforms } from "../device/picture-window.ts";
import type { AttributeInfo, UniformSlot } from "./reflect.ts";

/** Plain data, so that it stays valid when these modules are evaluated again. */
export interface Program {
  /** @internal */
  readonly key: string;
  readonly handle: WebGLProgram;
  /** As compiled, with everything that was prepended. */
  readonly vertexText: string;
  readonly fragmentText: string;
  /** @internal */
  readonly attributes: readonly AttributeInfo[];
  /** @internal */
  readonly uniforms: readonly UniformSlot[];
  /** @internal */
  readonly varyingBytes: readonly number[];
  /** @internal */
  readonly declaredAttributes: readonly string[];
  /** @internal */
  readonly declaredUniforms: readonly string[];
  /** @internal */
  readonly window: WindowUniforms;
  /** @internal */
  readonly firstId: WebGLUniformLocation | null;
  /** @internal */
  readonly provokingVertex: "first" | "last";
  /** @internal */
  userCount: number;
}

/** Least recently acquired first. Make one with `new Map()`, and keep it with its canvas. */
export type ProgramCache = Map<string, Program>;
