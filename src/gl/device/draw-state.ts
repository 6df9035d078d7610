import { choose, unknownName } from "./checks.ts";
import type { ConstantName } from "./constants.ts";

const COMPARISONS = {
  never: "NEVER",
  less: "LESS",
  equal: "EQUAL",
  "less-equal": "LEQUAL",
  greater: "GREATER",
  "not-equal": "NOTEQUAL",
  "greater-equal": "GEQUAL",
  always: "ALWAYS",
} as const;

const FACTORS = {
  zero: "ZERO",
  one: "ONE",
  src: "SRC_COLOR",
  "one-minus-src": "ONE_MINUS_SRC_COLOR",
  "src-alpha": "SRC_ALPHA",
  "one-minus-src-alpha": "ONE_MINUS_SRC_ALPHA",
  dst: "DST_COLOR",
  "one-minus-dst": "ONE_MINUS_DST_COLOR",
  "dst-alpha": "DST_ALPHA",
  "one-minus-dst-alpha": "ONE_MINUS_DST_ALPHA",
  constant: "CONSTANT_ALPHA",
  "one-minus-constant": "ONE_MINUS_CONSTANT_ALPHA",
} as const;

const EQUATIONS = {
  add: "FUNC_ADD",
  subtract: "FUNC_SUBTRACT",
  "reverse-subtract": "FUNC_REVERSE_SUBTRACT",
  min: "MIN",
  max: "MAX",
} as const;

const STENCIL_OPERATIONS = {
  keep: "KEEP",
  zero: "ZERO",
  replace: "REPLACE",
  invert: "INVERT",
  increment: "INCR",
  decrement: "DECR",
  "increment-wrap": "INCR_WRAP",
  "decrement-wrap": "DECR_WRAP",
} as const;

const FACES = { back: "BACK", front: "FRONT" } as const;

export type Comparison = keyof typeof COMPARISONS;

export interface Blend {
  src: keyof typeof FACTORS;
  dst: keyof typeof FACTORS;
  /** As `src` by default. */
  srcAlpha?: keyof typeof FACTORS;
  /** As `dst` by default. */
  dstAlpha?: keyof typeof FACTORS;
  equation?: keyof typeof EQUATIONS;
  /** The factor named "constant". */
  constant?: number;
}

// Each leaves premultiplied colour in the target, which is what a canvas shows.
const BLEND_MODES = {
  alpha: { src: "src-alpha", dst: "one-minus-src-alpha", srcAlpha: "one" },
  premultiplied: { src: "one", dst: "one-minus-src-alpha" },
  add: { src: "src-alpha", dst: "one", srcAlpha: "one" },
  multiply: { src: "dst", dst: "one-minus-src-alpha" },
  screen: { src: "one", dst: "one-minus-src" },
} as const satisfies Record<string, Blend>;

/** Whether the blend multiplies the shader's colour by its alpha. */
export function takesStraightAlpha(mode: FullDrawState["blend"]): boolean {
  return (
    mode !== false && (typeof mode === "object" ? mode : BLEND_MODES[mode]).src === "src-alpha"
  );
}

export interface Stencil {
  compare?: Comparison;
  reference?: number;
  readMask?: number;
  writeMask?: number;
  pass?: keyof typeof STENCIL_OPERATIONS;
  fail?: keyof typeof STENCIL_OPERATIONS;
  depthFail?: keyof typeof STENCIL_OPERATIONS;
}

/** In pixels of the target, from its bottom left. */
export type Rectangle = readonly [x: number, y: number, width: number, height: number];

export interface DrawState {
  /** "less-equal" by default. `false` also stops depth from being written. */
  depthTest?: Comparison | false;
  /** On by default, as `colorWrite` is. The rest are off. */
  depthWrite?: boolean;
  depthBias?: readonly [factor: number, units: number] | false;
  cull?: keyof typeof FACES | false;
  blend?: keyof typeof BLEND_MODES | Blend | false;
  colorWrite?: boolean;
  stencil?: Stencil | false;
  scissor?: Rectangle | false;
  /** The whole target by default. */
  viewport?: Rectangle | false;
  /** Stops after the vertex shader, for transform feedback. On for a model with no `fragment`. */
  discard?: boolean;
}

export type FullDrawState = Required<DrawState>;

/** The state of a new context. */
export function initialDrawState(): FullDrawState {
  return {
    depthTest: false,
    depthWrite: true,
    depthBias: false,
    cull: false,
    blend: false,
    colorWrite: true,
    stencil: false,
    scissor: false,
    viewport: false,
    discard: false,
  };
}

/** Writes `base` overlaid with `changes` to `out`, without allocating. */
export function overlayDrawState(
  where: string,
  out: FullDrawState,
  base: FullDrawState,
  changes: DrawState,
): FullDrawState {
  for (const key in changes) {
    if (!(key in base)) throw unknownName(where, "draw state", key, Object.keys(base));
  }
  out.depthTest = changes.depthTest ?? base.depthTest;
  out.depthWrite = changes.depthWrite ?? base.depthWrite;
  out.depthBias = changes.depthBias ?? base.depthBias;
  out.cull = changes.cull ?? base.cull;
  out.blend = changes.blend ?? base.blend;
  out.colorWrite = changes.colorWrite ?? base.colorWrite;
  out.stencil = changes.stencil ?? base.stencil;
  out.scissor = changes.scissor ?? base.scissor;
  out.viewport = changes.viewport ?? base.viewport;
  out.discard = changes.discard ?? base.discard;
  return out;
}

type Context = WebGL2RenderingContext;

function constant(
  gl: Context,
  kind: string,
  table: Record<string, ConstantName>,
  name: string,
): number {
  return gl[choose("Draw state", kind, table, name)];
}

export function comparison(gl: Context, name: Comparison): number {
  return constant(gl, "comparison", COMPARISONS, name);
}

function sendBlend(gl: Context, mode: keyof typeof BLEND_MODES | Blend): void {
  const blend =
    typeof mode === "object" ? mode : choose<Blend>("Draw state", "blend mode", BLEND_MODES, mode);
  if (blend.constant !== undefined) gl.blendColor(0, 0, 0, blend.constant);
  gl.blendEquation(constant(gl, "blend equation", EQUATIONS, blend.equation ?? "add"));
  gl.blendFuncSeparate(
    constant(gl, "blend factor", FACTORS, blend.src),
    constant(gl, "blend factor", FACTORS, blend.dst),
    constant(gl, "blend factor", FACTORS, blend.srcAlpha ?? blend.src),
    constant(gl, "blend factor", FACTORS, blend.dstAlpha ?? blend.dst),
  );
}

function sendStencil(gl: Context, stencil: Stencil): void {
  const { compare = "always", reference = 0, readMask = 0xff, writeMask = 0xff } = stencil;
  gl.stencilFunc(comparison(gl, compare), reference, readMask);
  gl.stencilMask(writeMask);
  gl.stencilOp(
    constant(gl, "stencil operation", STENCIL_OPERATIONS, stencil.fail ?? "keep"),
    constant(gl, "stencil operation", STENCIL_OPERATIONS, stencil.depthFail ?? "keep"),
    constant(gl, "stencil operation", STENCIL_OPERATIONS, stencil.pass ?? "keep"),
  );
}

function toggle(gl: Context, capability: number, was: unknown, wanted: unknown): void {
  if (wanted && !was) gl.enable(capability);
  else if (was && !wanted) gl.disable(capability);
}

/**
 * Sends what differs from `current`, and records it there; all but the viewport. Objects and arrays
 * are sent every time, since their owner may have changed them in place.
 */
export function sendDrawState(gl: Context, current: FullDrawState, next: FullDrawState): void {
  const { depthTest, depthWrite, depthBias, cull, blend, colorWrite, stencil, scissor, discard } =
    next;
  if (depthTest !== current.depthTest) {
    if (depthTest) gl.depthFunc(comparison(gl, depthTest));
    toggle(gl, gl.DEPTH_TEST, current.depthTest, depthTest);
    current.depthTest = depthTest;
  }
  if (depthWrite !== current.depthWrite) {
    gl.depthMask(depthWrite);
    current.depthWrite = depthWrite;
  }
  if (depthBias || current.depthBias) {
    if (depthBias) gl.polygonOffset(depthBias[0], depthBias[1]);
    toggle(gl, gl.POLYGON_OFFSET_FILL, current.depthBias, depthBias);
    current.depthBias = depthBias;
  }
  if (cull !== current.cull) {
    if (cull) gl.cullFace(constant(gl, "face to cull", FACES, cull));
    toggle(gl, gl.CULL_FACE, current.cull, cull);
    current.cull = cull;
  }
  if (blend !== current.blend || typeof blend === "object") {
    if (blend) sendBlend(gl, blend);
    toggle(gl, gl.BLEND, current.blend, blend);
    current.blend = blend;
  }
  if (colorWrite !== current.colorWrite) {
    gl.colorMask(colorWrite, colorWrite, colorWrite, colorWrite);
    current.colorWrite = colorWrite;
  }
  if (stencil || current.stencil) {
    // The mask holds for clearing too, even with the test off.
    if (stencil) sendStencil(gl, stencil);
    else gl.stencilMask(0xff);
    toggle(gl, gl.STENCIL_TEST, current.stencil, stencil);
    current.stencil = stencil;
  }
  if (scissor || current.scissor) {
    if (scissor) gl.scissor(scissor[0], scissor[1], scissor[2], scissor[3]);
    toggle(gl, gl.SCISSOR_TEST, current.scissor, scissor);
    current.scissor = scissor;
  }
  if (discard !== current.discard) {
    toggle(gl, gl.RASTERIZER_DISCARD, current.discard, discard);
    current.discard = discard;
  }
}
