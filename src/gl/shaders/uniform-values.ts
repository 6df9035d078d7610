import type { UniformBuffer } from "../buffers/uniform-buffer.ts";
import { cssColor } from "../device/color.ts";
import type { Device } from "../device/device.ts";
import type { PlainValue } from "../device/shared-value.ts";
import type { Framebuffer } from "../textures/framebuffer.ts";
import type { Texture } from "../textures/texture.ts";
import type { UniformSlot, ValueUniform } from "./reflect.ts";

/** A string is a CSS colour. A null texture samples as opaque black, and a framebuffer as its first colour. */
export type UniformValue =
  PlainValue | Texture | Framebuffer | readonly (Texture | Framebuffer | null)[] | UniformBuffer;

/** Arrays are held by reference and read at each draw. A function is called at each draw. */
export type Uniform = UniformValue | ((device: Device) => UniformValue);

export type Uniforms = Readonly<Record<string, Uniform>>;

type Context = WebGL2RenderingContext;

export function describeValue(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  if (typeof value !== "object" || value === null) return String(value);
  if ("label" in value) return `a ${String(value.label)}`;
  return "length" in value ? `a list of ${String(value.length)}` : "an object";
}

function wrongValue(where: string, slot: ValueUniform, value: unknown): TypeError {
  const { length } = slot.current;
  const wanted = length === 1 ? "a number or a boolean" : `${length} numbers`;
  return new TypeError(
    `${where}: uniform "${slot.name}" is a ${slot.typeName} and takes ${wanted}, but got ${describeValue(value)}.`,
  );
}

function sendFloats(gl: Context, { location, type }: ValueUniform, values: Float32Array): void {
  switch (type.columns * 10 + type.rows) {
    case 11:
      return gl.uniform1fv(location, values);
    case 12:
      return gl.uniform2fv(location, values);
    case 13:
      return gl.uniform3fv(location, values);
    case 14:
      return gl.uniform4fv(location, values);
    case 22:
      return gl.uniformMatrix2fv(location, false, values);
    case 23:
      return gl.uniformMatrix2x3fv(location, false, values);
    case 24:
      return gl.uniformMatrix2x4fv(location, false, values);
    case 32:
      return gl.uniformMatrix3x2fv(location, false, values);
    case 33:
      return gl.uniformMatrix3fv(location, false, values);
    case 34:
      return gl.uniformMatrix3x4fv(location, false, values);
    case 42:
      return gl.uniformMatrix4x2fv(location, false, values);
    case 43:
      return gl.uniformMatrix4x3fv(location, false, values);
    default:
      return gl.uniformMatrix4fv(location, false, values);
  }
}

const INT_SENDERS = ["uniform1iv", "uniform2iv", "uniform3iv", "uniform4iv"] as const;
const UINT_SENDERS = ["uniform1uiv", "uniform2uiv", "uniform3uiv", "uniform4uiv"] as const;

function send(gl: Context, slot: ValueUniform): void {
  const { location, type, current } = slot;
  if (type.scalar === "float") sendFloats(gl, slot, current as Float32Array);
  else if (type.scalar === "int") gl[INT_SENDERS[type.rows - 1]!](location, current as Int32Array);
  else gl[UINT_SENDERS[type.rows - 1]!](location, current as Uint32Array);
}

/** Stores one number, and says whether that changed it. */
function store(current: ValueUniform["current"], index: number, value: number): boolean {
  const before = current[index];
  current[index] = value;
  return current[index] !== before;
}

/** Stores `length` numbers from any kind of value, and says whether that changed one. */
function storeConverted(
  where: string,
  slot: ValueUniform,
  value: unknown,
  start: number,
  length: number,
): boolean {
  const { current, type } = slot;
  if (length === 1 && (typeof value === "number" || typeof value === "boolean")) {
    return store(current, start, Number(value));
  }
  const list = (typeof value === "string" ? cssColor(value) : value) as ArrayLike<unknown> | null;
  if (typeof list !== "object" || !list?.length) throw wrongValue(where, slot, value);
  const itemLength = type.rows * type.columns;
  const isColor = length === type.rows && length >= 3 && (list.length === 3 || list.length === 4);
  let hasChanged = false;
  if (typeof list[0] === "number" || typeof list[0] === "boolean") {
    // A list may be longer than an array, because compilers drop the unused end of one.
    const fits =
      list.length === length || (slot.isArray && length === current.length && list.length > length);
    if (!fits && !isColor) throw wrongValue(where, slot, value);
    for (let i = 0; i < length; i++) {
      if (store(current, start + i, Number(list[i] ?? 1))) hasChanged = true;
    }
  } else {
    if (!slot.isArray || list.length * itemLength < length) throw wrongValue(where, slot, value);
    for (let i = 0; i < length / itemLength; i++) {
      if (storeConverted(where, slot, list[i], start + i * itemLength, itemLength))
        hasChanged = true;
    }
  }
  return hasChanged;
}

// The two types that change from draw to draw have paths of their own. They are written out, since
// shared helpers meet too many kinds of array to stay quick.

export function fitsFastPath(slot: UniformSlot, value: unknown): value is Float32Array {
  if (slot.kind !== "value" || !slot.fastPath) return false;
  return value instanceof Float32Array && value.length === slot.current.length;
}

/** Stores a matrix, and says whether that changed it. */
export function storeMat4(held: Float32Array, given: Float32Array): boolean {
  // prettier-ignore
  if (
    given[12] === held[12] && given[13] === held[13] && given[14] === held[14] && given[15] === held[15] &&
    given[0] === held[0] && given[1] === held[1] && given[2] === held[2] && given[3] === held[3] &&
    given[4] === held[4] && given[5] === held[5] && given[6] === held[6] && given[7] === held[7] &&
    given[8] === held[8] && given[9] === held[9] && given[10] === held[10] && given[11] === held[11]
  ) return false;
  for (let i = 0; i < 16; i += 4) {
    held[i] = given[i]!;
    held[i + 1] = given[i + 1]!;
    held[i + 2] = given[i + 2]!;
    held[i + 3] = given[i + 3]!;
  }
  return true;
}

/** Stores a vector, and says whether that changed it. */
export function storeVec4(held: Float32Array, given: Float32Array): boolean {
  if (given[0] === held[0] && given[1] === held[1] && given[2] === held[2] && given[3] === held[3])
    return false;
  held[0] = given[0]!;
  held[1] = given[1]!;
  held[2] = given[2]!;
  held[3] = given[3]!;
  return true;
}

/** Sends a value to the program in use, unless the program holds it already. */
export function sendValue(where: string, gl: Context, slot: ValueUniform, value: unknown): void {
  try {
    if (storeConverted(where, slot, value, 0, slot.current.length)) send(gl, slot);
  } catch (error) {
    // Part of a list may have been stored, and the program has to hold what `current` says.
    send(gl, slot);
    throw error;
  }
}
