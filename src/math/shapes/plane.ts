import { mat4, vec3, vec4 } from "gl-matrix";
import { Components, type Numbers, type WritableNumbers } from "../components.ts";
import { asMat4 } from "../operands.ts";
import { Vec3 } from "../vectors/vec3.ts";

const inverseTranspose = /* @__PURE__ */ new Float64Array(16);

/** The points where `dot(normal, point) + distance` is 0. As a uniform it is a vec4. */
export class Plane extends Components {
  /** A view on the first three components. */
  readonly normal: Vec3;

  /** Throws for a normal that is not of length 1. */
  constructor(normal?: Numbers, distance?: number);
  constructor(plane: Plane);
  constructor(buffer: ArrayBufferLike, byteOffset?: number);
  constructor(source: Numbers | ArrayBufferLike = [0, 0, 1], second = 0) {
    super(4, "length" in source ? [] : [source, second]);
    this.normal = new Vec3(this.buffer, this.byteOffset);
    if ("length" in source) setNormal(this, source).distance = source[3] ?? second;
  }

  /** Positive when the origin is on the side that the normal points to. */
  get distance(): number {
    return this[3]!;
  }
  set distance(value: number) {
    this[3] = value;
  }

  // Skips the constructor's check, which the zero normal of an infinite far plane would fail.
  override clone(): this {
    return new (this.constructor as new () => this)().copy(this);
  }

  fromPointNormal(point: Numbers, normal: Numbers): this {
    setNormal(this, normal).distance = -vec3.dot(normal, point);
    return this;
  }

  /** From a, b, c, d of `ax + by + cz + d = 0`, at any scale. */
  fromCoefficients(coefficients: Numbers): this {
    const scale = vec3.length(coefficients);
    if (!(scale > 0)) throw new RangeError("Plane: a, b and c are all 0, which is not a plane.");
    vec4.scale(this, coefficients, 1 / scale);
    return this;
  }

  /** Signed: positive on the side that the normal points to. */
  distanceTo(point: Numbers): number {
    return this[0]! * point[0]! + this[1]! * point[1]! + this[2]! * point[2]! + this[3]!;
  }

  /** Moves `point` to the nearest point of the plane. */
  projectPoint<Target extends WritableNumbers>(point: Target): Target {
    vec3.scaleAndAdd(point, point, this, -this.distanceTo(point));
    return point;
  }

  /** By a Mat4 or a Mat4x3, which may scale unevenly. */
  transform(matrix: Numbers): this {
    if (!mat4.invert(inverseTranspose, asMat4("Plane.transform", matrix))) {
      throw new RangeError("Plane.transform: the matrix has no inverse. Look for a scale of 0.");
    }
    vec4.transformMat4(this, this, mat4.transpose(inverseTranspose, inverseTranspose));
    return this.fromCoefficients(this);
  }
}

function setNormal(plane: Plane, normal: Numbers): Plane {
  const magnitude = vec3.length(normal);
  if (!(Math.abs(magnitude - 1) < 1e-4)) {
    throw new RangeError(`Plane: the normal has length ${magnitude}, not 1. Normalise it first.`);
  }
  plane.normal.copy(normal);
  return plane;
}
