import type { ConstantName, ScalarKind } from "../device/constants.ts";

interface GlslType {
  readonly name: string;
  readonly scalar: ScalarKind;
  readonly rows: number;
  readonly columns: number;
}

export interface AttributeInfo extends GlslType {
  readonly typeName: string;
  readonly location: number;
}

interface UniformInfo {
  readonly name: string;
  /** As GLSL spells it, with any array length. */
  readonly typeName: string;
}

export interface ValueUniform<Held = Float32Array | Int32Array | Uint32Array> extends UniformInfo {
  readonly kind: "value";
  readonly type: GlslType;
  readonly isArray: boolean;
  readonly fastPath: "mat4" | "vec4" | undefined;
  readonly location: WebGLUniformLocation;
  /** What the program holds now. A newly linked program holds zeros. */
  readonly current: Held;
}

export interface SamplerUniform extends UniformInfo {
  readonly kind: "sampler";
  readonly samplerType: string;
  readonly firstUnit: number;
  readonly count: number;
}

export interface BlockUniform extends UniformInfo {
  readonly kind: "block";
  readonly binding: number;
  readonly byteLength: number;
}

export type UniformSlot = ValueUniform | SamplerUniform | BlockUniform;

type Context = WebGL2RenderingContext;

const ARRAY_TYPES = { float: Float32Array, int: Int32Array, uint: Uint32Array };

const FAST_PATHS = ["mat4", "vec4"] as const;

const SAMPLERS: [ConstantName, string][] = [
  ["SAMPLER_2D", "sampler2D"],
  ["SAMPLER_2D_SHADOW", "sampler2DShadow"],
  ["INT_SAMPLER_2D", "isampler2D"],
  ["UNSIGNED_INT_SAMPLER_2D", "usampler2D"],
];

function valueTypes(gl: Context): Map<number, GlslType> {
  const types = new Map<number, GlslType>();
  const add = (
    constant: string,
    name: string,
    scalar: ScalarKind,
    rows: number,
    columns = 1,
  ): void => {
    types.set(gl[constant as ConstantName], { name, scalar, rows, columns });
  };
  for (const [constant, name, prefix, scalar] of [
    ["FLOAT", "float", "", "float"],
    ["INT", "int", "i", "int"],
    ["UNSIGNED_INT", "uint", "u", "uint"],
    ["BOOL", "bool", "b", "int"],
  ] as const) {
    add(constant, name, scalar, 1);
    for (const rows of [2, 3, 4])
      add(`${constant}_VEC${rows}`, `${prefix}vec${rows}`, scalar, rows);
  }
  for (const columns of [2, 3, 4]) {
    for (const rows of [2, 3, 4]) {
      const shape = rows === columns ? `${rows}` : `${columns}x${rows}`;
      add(`FLOAT_MAT${shape}`, `mat${shape}`, "float", rows, columns);
    }
  }
  return types;
}

export function reflectAttributes(gl: Context, program: WebGLProgram): AttributeInfo[] {
  const types = valueTypes(gl);
  const length = gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES) as number;
  return Array.from({ length }, (_, index) => gl.getActiveAttrib(program, index)!)
    .filter(({ name }) => !name.startsWith("gl_"))
    .map(({ name, type }) => {
      const glslType = types.get(type)!;
      return {
        ...glslType,
        name,
        typeName: glslType.name,
        location: gl.getAttribLocation(program, name),
      };
    });
}

/** Also gives each sampler its unit and each block its binding, so the program must be in use. */
export function reflectUniforms(where: string, gl: Context, program: WebGLProgram): UniformSlot[] {
  const types = valueTypes(gl);
  const slots: UniformSlot[] = [];
  let nextUnit = 0;
  const uniformCount = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) as number;
  for (let index = 0; index < uniformCount; index++) {
    const info = gl.getActiveUniform(program, index)!;
    const location = gl.getUniformLocation(program, info.name);
    // A member of a block has no location.
    if (!location) continue;
    const name = info.name.replace(/\[0\]$/, "");
    const suffix = name === info.name ? "" : `[${info.size}]`;
    const type = types.get(info.type);
    if (type) {
      const current = new ARRAY_TYPES[type.scalar](type.rows * type.columns * info.size);
      slots.push({
        kind: "value",
        name,
        typeName: type.name + suffix,
        type,
        isArray: suffix !== "",
        fastPath: FAST_PATHS.find((typeName) => typeName === type.name + suffix),
        location,
        current,
      });
      continue;
    }
    const samplerType = SAMPLERS.find(([constant]) => gl[constant] === info.type)?.[1];
    if (!samplerType) {
      throw new Error(
        `${where}: uniform "${name}" is a cube, 3D or array sampler. Use a 2D one, or raw calls.`,
      );
    }
    const firstUnit = nextUnit;
    gl.uniform1iv(
      location,
      Array.from({ length: info.size }, () => nextUnit++),
    );
    slots.push({
      kind: "sampler",
      name,
      typeName: samplerType + suffix,
      samplerType,
      firstUnit,
      count: info.size,
    });
  }
  const blockCount = gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS) as number;
  for (let binding = 0; binding < blockCount; binding++) {
    gl.uniformBlockBinding(program, binding, binding);
    slots.push({
      kind: "block",
      name: gl.getActiveUniformBlockName(program, binding)!,
      typeName: "block",
      binding,
      byteLength: gl.getActiveUniformBlockParameter(
        program,
        binding,
        gl.UNIFORM_BLOCK_DATA_SIZE,
      ) as number,
    });
  }
  return slots;
}

/** The bytes that transform feedback writes for each vertex, by varying. */
export function reflectVaryingBytes(gl: Context, program: WebGLProgram): number[] {
  const types = valueTypes(gl);
  const length = gl.getProgramParameter(program, gl.TRANSFORM_FEEDBACK_VARYINGS) as number;
  return Array.from({ length }, (_, index) => {
    const { type, size } = gl.getTransformFeedbackVarying(program, index)!;
    const { rows, columns } = types.get(type)!;
    return rows * columns * size * 4;
  });
}
