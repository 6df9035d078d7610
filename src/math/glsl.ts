// GLSL's built-in functions. None changes its arguments: each returns a number or a new object.
import type { Numbers } from "./components.ts";
import type { Mat2 } from "./matrices/mat2.ts";
import type { Mat3 } from "./matrices/mat3.ts";
import type { Mat4 } from "./matrices/mat4.ts";
import { Matrix } from "./matrices/matrix.ts";
import { createVector, type AnyVector } from "./vectors/any-size.ts";
import type { Vec2 } from "./vectors/vec2.ts";
import { Vec3 } from "./vectors/vec3.ts";
import type { Vec4 } from "./vectors/vec4.ts";

type Shaped = AnyVector | Matrix;
type Value = number | Shaped;

interface Unary {
  (x: number): number;
  <T extends Shaped>(x: T): T;
}

interface Binary {
  (a: number, b: number): number;
  <T extends Shaped>(a: T, b: T | number): T;
  <T extends Shaped>(a: number, b: T): T;
}

interface Ternary {
  (a: number, b: number, c: number): number;
  <T extends Shaped>(a: T | number, b: T | number, c: T | number): T;
}

function mismatch(a: Numbers, b: Numbers): TypeError {
  const describe = (value: Numbers): string => `${value.constructor.name} of ${value.length}`;
  return new TypeError(`A ${describe(a)} does not go with a ${describe(b)}.`);
}

function componentwise(operation: (...components: number[]) => number): Unary & Binary & Ternary {
  return ((...values: Value[]): Value => {
    const shaped = values.filter((value) => typeof value !== "number");
    const [shape] = shaped;
    if (!shape) return operation(...(values as number[]));
    const odd = shaped.find((value) => value.constructor !== shape.constructor);
    if (odd) throw mismatch(shape, odd);
    const result = shape.clone();
    for (let i = 0; i < result.length; i++) {
      result[i] = operation(
        ...values.map((value) => (typeof value === "number" ? value : value[i]!)),
      );
    }
    return result;
  }) as Unary & Binary & Ternary;
}

export const abs: Unary = /* @__PURE__ */ componentwise(Math.abs);
export const acos: Unary = /* @__PURE__ */ componentwise(Math.acos);
export const acosh: Unary = /* @__PURE__ */ componentwise(Math.acosh);
export const asin: Unary = /* @__PURE__ */ componentwise(Math.asin);
export const asinh: Unary = /* @__PURE__ */ componentwise(Math.asinh);
export const atanh: Unary = /* @__PURE__ */ componentwise(Math.atanh);
export const cbrt: Unary = /* @__PURE__ */ componentwise(Math.cbrt);
export const ceil: Unary = /* @__PURE__ */ componentwise(Math.ceil);
export const cos: Unary = /* @__PURE__ */ componentwise(Math.cos);
export const cosh: Unary = /* @__PURE__ */ componentwise(Math.cosh);
export const exp: Unary = /* @__PURE__ */ componentwise(Math.exp);
export const expm1: Unary = /* @__PURE__ */ componentwise(Math.expm1);
export const floor: Unary = /* @__PURE__ */ componentwise(Math.floor);
export const log: Unary = /* @__PURE__ */ componentwise(Math.log);
export const log10: Unary = /* @__PURE__ */ componentwise(Math.log10);
export const log1p: Unary = /* @__PURE__ */ componentwise(Math.log1p);
export const log2: Unary = /* @__PURE__ */ componentwise(Math.log2);
export const round: Unary = /* @__PURE__ */ componentwise(Math.round);
export const sign: Unary = /* @__PURE__ */ componentwise(Math.sign);
export const sin: Unary = /* @__PURE__ */ componentwise(Math.sin);
export const sinh: Unary = /* @__PURE__ */ componentwise(Math.sinh);
export const sqrt: Unary = /* @__PURE__ */ componentwise(Math.sqrt);
export const tan: Unary = /* @__PURE__ */ componentwise(Math.tan);
export const tanh: Unary = /* @__PURE__ */ componentwise(Math.tanh);
export const trunc: Unary = /* @__PURE__ */ componentwise(Math.trunc);
export const neg: Unary = /* @__PURE__ */ componentwise((x) => -x);
export const exp2: Unary = /* @__PURE__ */ componentwise((x) => 2 ** x);
export const fract: Unary = /* @__PURE__ */ componentwise((x) => x - Math.floor(x));
export const inversesqrt: Unary = /* @__PURE__ */ componentwise((x) => 1 / Math.sqrt(x));
export const radians: Unary = /* @__PURE__ */ componentwise((x) => (x * Math.PI) / 180);
export const degrees: Unary = /* @__PURE__ */ componentwise((x) => (x * 180) / Math.PI);
export const atan: Unary & Binary = /* @__PURE__ */ componentwise((y, x = 1) => Math.atan2(y, x));

export const add: Binary = /* @__PURE__ */ componentwise((a, b) => a + b);
export const sub: Binary = /* @__PURE__ */ componentwise((a, b) => a - b);
export const div: Binary = /* @__PURE__ */ componentwise((a, b) => a / b);
/** Takes the sign of the divisor, unlike `%`. */
export const mod: Binary = /* @__PURE__ */ componentwise((a, b) => a - b * Math.floor(a / b));
export const pow: Binary = /* @__PURE__ */ componentwise(Math.pow);
export const min: Binary = /* @__PURE__ */ componentwise(Math.min);
export const max: Binary = /* @__PURE__ */ componentwise(Math.max);
export const step: Binary = /* @__PURE__ */ componentwise((edge, x) => (x < edge ? 0 : 1));
export const matrixCompMult: Binary = /* @__PURE__ */ componentwise((a, b) => a * b);

export const mix: Ternary = /* @__PURE__ */ componentwise((a, b, t) => a * (1 - t) + b * t);
export const clamp: Ternary = /* @__PURE__ */ componentwise((x, low, high) =>
  Math.min(Math.max(x, low), high),
);
export const smoothstep: Ternary = /* @__PURE__ */ componentwise((from, to, x) => {
  const t = Math.min(Math.max((x - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
});

/** GLSL's `*`: the matrix product where a matrix meets a matrix or a vector. */
export function mul(a: number, b: number): number;
export function mul<T extends Shaped>(a: T | number, b: T | number): T;
export function mul<T extends AnyVector>(a: Mat2 | Mat3 | Mat4, b: T): T;
export function mul<T extends AnyVector>(a: T, b: Mat2 | Mat3 | Mat4): T;
export function mul(a: Matrix, b: Vec4): Vec3;
export function mul(a: Vec3, b: Matrix): Vec4;
export function mul(a: Value, b: Value): Value {
  if (typeof a === "number" || typeof b === "number") return matrixCompMult(a as Shaped, b);
  if (a instanceof Matrix && b instanceof Matrix) {
    if (a.length !== b.length) throw mismatch(a, b);
    return a.clone().multiply(b);
  }
  if (a instanceof Matrix) {
    if (a.columnCount !== b.length) throw mismatch(a, b);
    const row = createVector(a.columnCount);
    return generate(a.rowCount, (i) => a.getRow(i, row).dot(b));
  }
  if (b instanceof Matrix) {
    if (b.rowCount !== a.length) throw mismatch(a, b);
    const column = createVector(b.rowCount);
    return generate(b.columnCount, (i) => b.getColumn(i, column).dot(a));
  }
  return matrixCompMult(a, b);
}

function generate(size: number, componentAt: (index: number) => number): AnyVector {
  const vector = createVector(size);
  for (let i = 0; i < size; i++) vector[i] = componentAt(i);
  return vector;
}

export function dot<T extends AnyVector>(a: T, b: T): number {
  if (a.length !== b.length) throw mismatch(a, b);
  return a.dot(b);
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  if (a.length !== 3 || b.length !== 3) throw mismatch(a, b);
  return new Vec3(a).cross(b);
}

export function length(x: number | AnyVector): number {
  return typeof x === "number" ? Math.abs(x) : x.magnitude;
}

export function distance<T extends AnyVector>(a: T, b: T): number {
  return sub(a, b).magnitude;
}

export function normalize<T extends AnyVector>(x: T): T {
  return x.clone().normalize() as T;
}

export function reflect<T extends AnyVector>(incident: T, normal: T): T {
  return incident.clone().addScaled(normal, -2 * dot(normal, incident)) as T;
}

export function refract<T extends AnyVector>(incident: T, normal: T, ratio: number): T {
  const cosine = dot(normal, incident);
  const k = 1 - ratio * ratio * (1 - cosine * cosine);
  const result = incident.clone();
  if (k < 0) return result.fill(0) as T;
  return result.multiply(ratio).addScaled(normal, -(ratio * cosine + Math.sqrt(k))) as T;
}

export function determinant(matrix: Matrix): number {
  return matrix.determinant();
}

export function inverse<T extends Matrix>(matrix: T): T {
  return matrix.clone().invert();
}

export function transpose<T extends Mat2 | Mat3 | Mat4>(matrix: T): T {
  return matrix.clone().transpose() as T;
}

/** Appends a component. */
export function toHomogeneous(vector: Vec2, last?: number): Vec3;
export function toHomogeneous(vector: Vec3, last?: number): Vec4;
export function toHomogeneous(vector: AnyVector, last = 1): AnyVector {
  return generate(vector.length + 1, (i) => vector[i] ?? last);
}

/** Divides by the last component and drops it. */
export function fromHomogeneous(vector: Vec4): Vec3;
export function fromHomogeneous(vector: Vec3): Vec2;
export function fromHomogeneous(vector: AnyVector): AnyVector {
  const size = vector.length - 1;
  return generate(size, (i) => vector[i]! / vector[size]!);
}
