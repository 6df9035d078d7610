import { mat3, mat4, vec3, vec4 } from "gl-matrix";
import type { ComponentArguments, Numbers, WritableNumbers } from "../components.ts";
import type { Quat } from "../vectors/quat.ts";
import { Matrix } from "./matrix.ts";

export interface PerspectiveOptions {
  /** The vertical field of view, in radians. 45° by default. */
  fovY?: number;
  /** Width over height. 1 by default. */
  aspect?: number;
  /** 0.1 by default. */
  near?: number;
  /** 500 by default. May be Infinity, except in a parallel projection. */
  far?: number;
}

export interface ViewBounds extends Pick<PerspectiveOptions, "near" | "far"> {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

const ORIGIN = [0, 0, 0];
const UP = [0, 1, 0];
const scratch = [0, 0, 0];
const linearPart = [0, 0, 0, 0, 0, 0, 0, 0, 0];

function perAxis(factor: number | Numbers): Numbers {
  return typeof factor === "number" ? vec3.set(scratch, factor, factor, factor) : factor;
}

/**
 * A 3D transform or projection: right-handed, with clip depth from -1 to 1. Starts as the identity.
 * `translate`, `rotate` and `scale` multiply on the right, so the last one written acts first.
 */
export class Mat4 extends Matrix {
  constructor(...values: ComponentArguments<number[]>) {
    super(16, values);
    if (values.length === 0) this.identity();
  }

  get rowCount(): number {
    return 4;
  }

  override identity(): this {
    mat4.identity(this);
    return this;
  }

  determinant(): number {
    return mat4.determinant(this);
  }

  invert(): this {
    if (!mat4.invert(this, this)) throw this.singular();
    return this;
  }

  transpose(): this {
    mat4.transpose(this, this);
    return this;
  }

  multiply(other: Numbers): this {
    mat4.multiply(this, this, other);
    return this;
  }

  premultiply(other: Numbers): this {
    mat4.multiply(this, other, this);
    return this;
  }

  /** Replaces `vector` with `this * vector`. */
  transform<Target extends WritableNumbers>(vector: Target): Target {
    vec4.transformMat4(vector, vector, this);
    return vector;
  }

  translate(offset: Numbers): this {
    mat4.translate(this, this, offset);
    return this;
  }

  scale(factor: number | Numbers): this {
    mat4.scale(this, this, perAxis(factor));
    return this;
  }

  rotate(axis: Numbers, radians: number): this {
    mat4.rotate(this, this, radians, axis);
    return this;
  }

  rotateX(radians: number): this {
    mat4.rotateX(this, this, radians);
    return this;
  }

  rotateY(radians: number): this {
    mat4.rotateY(this, this, radians);
    return this;
  }

  rotateZ(radians: number): this {
    mat4.rotateZ(this, this, radians);
    return this;
  }

  rotateXYZ(radians: Numbers): this {
    return this.rotateX(radians[0]!).rotateY(radians[1]!).rotateZ(radians[2]!);
  }

  fromRotationX(radians: number): this {
    mat4.fromXRotation(this, radians);
    return this;
  }

  fromRotationY(radians: number): this {
    mat4.fromYRotation(this, radians);
    return this;
  }

  fromRotationZ(radians: number): this {
    mat4.fromZRotation(this, radians);
    return this;
  }

  fromQuat(rotation: Numbers): this {
    mat4.fromQuat(this, rotation);
    return this;
  }

  /** Scales, then turns by a quaternion, then moves. */
  compose(translation: Numbers, rotation: Numbers, scale?: number | Numbers): this {
    if (scale === undefined) mat4.fromRotationTranslation(this, rotation, translation);
    else mat4.fromRotationTranslationScale(this, rotation, translation, perAxis(scale));
    return this;
  }

  getTranslation<Out extends WritableNumbers>(out: Out): Out {
    mat4.getTranslation(out, this);
    return out;
  }

  setTranslation(translation: Numbers): this {
    this[12] = translation[0]!;
    this[13] = translation[1]!;
    this[14] = translation[2]!;
    return this;
  }

  /** A mirror shows as a negative x. */
  getScale<Out extends WritableNumbers>(out: Out): Out {
    mat4.getScaling(out, this);
    if (this.determinant() < 0) out[0]! *= -1;
    return out;
  }

  getRotation(out: Quat): Quat {
    return out.fromMatrix(this);
  }

  /** A view matrix: takes the world to the space of an eye that looks down its -z. */
  lookAt(eye: Numbers, target: Numbers = ORIGIN, up: Numbers = UP): this {
    mat4.lookAt(this, eye, target, up);
    return this;
  }

  /** Places an object at `eye` with its -z towards `target`: the inverse of `lookAt`. */
  aim(eye: Numbers, target: Numbers = ORIGIN, up: Numbers = UP): this {
    mat4.targetTo(this, eye, target, up);
    return this;
  }

  perspective({ fovY = Math.PI / 4, aspect = 1, near = 0.1, far = 500 }: PerspectiveOptions): this {
    mat4.perspective(this, fovY, aspect, near, far);
    return this;
  }

  /** A perspective projection through the given bounds on the near plane. */
  frustum({ left, right, bottom, top, near = 0.1, far = 500 }: ViewBounds): this {
    mat4.frustum(this, left, right, bottom, top, near, far);
    if (far === Infinity) {
      this[10] = -1;
      this[14] = -2 * near;
    }
    return this;
  }

  ortho({ left, right, bottom, top, near = 0.1, far = 500 }: ViewBounds): this {
    mat4.ortho(this, left, right, bottom, top, near, far);
    return this;
  }

  /** The parallel projection that frames what `perspective` frames at `distance`. */
  orthoAtDistance(
    distance: number,
    { fovY = Math.PI / 4, aspect = 1, near = 0.1, far = 500 }: PerspectiveOptions,
  ): this {
    const top = distance * Math.tan(fovY / 2);
    mat4.ortho(this, -top * aspect, top * aspect, -top, top, near, far);
    return this;
  }

  /** Transforms 2, 3 or 4 components in place, with translation and the perspective divide. */
  transformPoint<Target extends WritableNumbers>(point: Target): Target {
    return this.applyTo(point, point.length > 3 ? point[3]! : 1, true);
  }

  /** Transforms 2, 3 or 4 components in place, without translation. */
  transformDirection<Target extends WritableNumbers>(direction: Target): Target {
    return this.applyTo(direction, 0, false);
  }

  /** Transforms a normal in place by the inverse transpose. It is not normalised. */
  transformNormal<Target extends WritableNumbers>(normal: Target): Target {
    if (!mat3.invert(linearPart, mat3.fromMat4(linearPart, this))) throw this.singular();
    vec3.transformMat3(normal, normal, mat3.transpose(linearPart, linearPart));
    return normal;
  }

  private applyTo<Target extends WritableNumbers>(
    vector: Target,
    w: number,
    divides: boolean,
  ): Target {
    const x = vector[0]!;
    const y = vector[1]!;
    const z = vector.length > 2 ? vector[2]! : 0;
    const divisor = divides ? this[3]! * x + this[7]! * y + this[11]! * z + this[15]! * w : 1;
    for (let i = 0; i < vector.length; i++) {
      vector[i] =
        (this[i]! * x + this[4 + i]! * y + this[8 + i]! * z + this[12 + i]! * w) / divisor;
    }
    return vector;
  }
}
