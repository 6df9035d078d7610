import { mat3, quat, vec3 } from "gl-matrix";
import {
  Components,
  DEFAULT_TOLERANCE,
  type ComponentArguments,
  type Numbers,
  type WritableNumbers,
} from "../components.ts";

const direction = [0, 0, 0];
const otherDirection = [0, 0, 0];
const basis = [0, 0, 0, 0, 0, 0, 0, 0, 0];

/** A rotation, as x, y, z, w. Starts as no rotation. */
export class Quat extends Components {
  constructor(...values: ComponentArguments<[x: number, y: number, z: number, w: number]>) {
    super(4, values);
    if (values.length === 0) this[3] = 1;
  }

  get magnitude(): number {
    return quat.length(this);
  }

  identity(): this {
    quat.identity(this);
    return this;
  }

  fromAxisAngle(axis: Numbers, radians: number): this {
    quat.setAxisAngle(this, vec3.normalize(direction, axis), radians);
    return this;
  }

  /** The same rotation as `Mat4.rotateXYZ`. */
  fromEuler(radians: Numbers): this {
    return this.identity().rotateX(radians[0]!).rotateY(radians[1]!).rotateZ(radians[2]!);
  }

  /** The shortest turn that takes one direction to the other. */
  fromDirections(from: Numbers, to: Numbers): this {
    quat.rotationTo(this, vec3.normalize(direction, from), vec3.normalize(otherDirection, to));
    return this;
  }

  /** The rotation of a Mat3, Mat4x3 or Mat4, without its scale. A mirror is taken to be in x. */
  fromMatrix(matrix: Numbers): this {
    const rows = matrix.length === 16 ? 4 : 3;
    for (let column = 0; column < 3; column++) {
      const at = column * rows;
      const scale = Math.hypot(matrix[at]!, matrix[at + 1]!, matrix[at + 2]!) || 1;
      for (let row = 0; row < 3; row++) basis[column * 3 + row] = matrix[at + row]! / scale;
    }
    if (mat3.determinant(basis) < 0) vec3.negate(basis, basis);
    quat.fromMat3(this, basis);
    return this.normalize();
  }

  /** Returns the angle in radians, and writes the axis to `axis`. */
  getAxisAngle(axis: WritableNumbers): number {
    const sine = Math.hypot(this[0]!, this[1]!, this[2]!);
    if (sine === 0) vec3.set(axis, 1, 0, 0);
    else vec3.scale(axis, this, 1 / sine);
    return 2 * Math.atan2(sine, this[3]!);
  }

  /** `this * other`: `other` turns a vector first. */
  multiply(other: Numbers): this {
    quat.multiply(this, this, other);
    return this;
  }

  /** `other * this`: `other` turns a vector last. */
  premultiply(other: Numbers): this {
    quat.multiply(this, other, this);
    return this;
  }

  rotateX(radians: number): this {
    quat.rotateX(this, this, radians);
    return this;
  }

  rotateY(radians: number): this {
    quat.rotateY(this, this, radians);
    return this;
  }

  rotateZ(radians: number): this {
    quat.rotateZ(this, this, radians);
    return this;
  }

  normalize(): this {
    quat.normalize(this, this);
    return this;
  }

  conjugate(): this {
    quat.conjugate(this, this);
    return this;
  }

  invert(): this {
    quat.invert(this, this);
    return this;
  }

  /** Component by component, so the result needs `normalize()` to be a rotation. */
  lerp(to: Numbers, t: number): this {
    quat.lerp(this, this, to, t);
    return this;
  }

  /** At constant speed, the short way round. */
  slerp(to: Numbers, t: number): this {
    quat.slerp(this, this, to, t);
    return this;
  }

  dot(other: Numbers): number {
    return quat.dot(this, other);
  }

  /** Unlike `equals`, knows that q and -q are one rotation. */
  isSameRotation(other: Numbers, tolerance = DEFAULT_TOLERANCE): boolean {
    return 1 - Math.abs(this.dot(other)) / (this.magnitude * quat.length(other)) <= tolerance;
  }
}
