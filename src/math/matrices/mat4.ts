import { mat3, mat4, vec3, vec4 } from "gl-matrix";
import type { ComponentArguments, Numbers, WritableNumbers } from "../components.ts";
import { asMat4, atLeast, perAxis } from "../operands.ts";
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
const back = [0, 0, 0];
const side = [0, 0, 0];
const otherUp = [0, 0, 0];
const linearPart = [0, 0, 0, 0, 0, 0, 0, 0, 0];

function isAt(eye: Numbers, target: Numbers): boolean {
  return vec3.squaredDistance(eye, target) === 0;
}

/** Looking along `up` leaves the roll open, so another direction stands in. From above it is -z. */
function usableUp(where: string, eye: Numbers, target: Numbers, up: Numbers): Numbers {
  vec3.subtract(back, atLeast(where, 3, eye), atLeast(where, 3, target));
  vec3.normalize(back, back);
  const isAcross = (direction: Numbers): boolean =>
    vec3.length(vec3.cross(side, direction, back)) > 1e-6 * vec3.length(direction);
  if (isAcross(atLeast(where, 3, up))) return up;
  return isAcross(vec3.set(otherUp, back[2]!, back[0]!, -back[1]!)) ? otherUp : UP;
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
    mat4.multiply(this, this, asMat4("Mat4.multiply", other));
    return this;
  }

  premultiply(other: Numbers): this {
    mat4.multiply(this, asMat4("Mat4.premultiply", other), this);
    return this;
  }

  /** Replaces `vector` with `this * vector`. */
  transform<Target extends WritableNumbers>(vector: Target): Target {
    vec4.transformMat4(vector, atLeast("Mat4.transform", 4, vector), this);
    return vector;
  }

  translate(offset: Numbers): this {
    mat4.translate(this, this, atLeast("Mat4.translate", 3, offset));
    return this;
  }

  scale(factor: number | Numbers): this {
    mat4.scale(this, this, perAxis("Mat4.scale", 3, factor));
    return this;
  }

  rotate(axis: Numbers, radians: number): this {
    mat4.rotate(this, this, radians, atLeast("Mat4.rotate", 3, axis));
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
    atLeast("Mat4.rotateXYZ", 3, radians);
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
    mat4.fromQuat(this, atLeast("Mat4.fromQuat", 4, rotation));
    return this;
  }

  /** Scales, then turns by a quaternion, then moves. */
  compose(translation: Numbers, rotation: Numbers, scale?: number | Numbers): this {
    atLeast("Mat4.compose: the translation", 3, translation);
    atLeast("Mat4.compose: the quaternion", 4, rotation);
    if (scale === undefined) mat4.fromRotationTranslation(this, rotation, translation);
    else
      mat4.fromRotationTranslationScale(
        this,
        rotation,
        translation,
        perAxis("Mat4.compose", 3, scale),
      );
    return this;
  }

  getTranslation<Out extends WritableNumbers>(out: Out): Out {
    mat4.getTranslation(out, this);
    return out;
  }

  setTranslation(translation: Numbers): this {
    atLeast("Mat4.setTranslation", 3, translation);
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

  /**
   * A view matrix: takes the world to the space of an eye that looks down its -z. Looking along
   * `up`, it chooses a roll.
   */
  lookAt(eye: Numbers, target: Numbers = ORIGIN, up: Numbers = UP): this {
    if (isAt(eye, target)) return this.identity().translate(vec3.negate(back, eye));
    mat4.lookAt(this, eye, target, usableUp("Mat4.lookAt", eye, target, up));
    return this;
  }

  /** Places an object at `eye` with its -z towards `target`: the inverse of `lookAt`. */
  aim(eye: Numbers, target: Numbers = ORIGIN, up: Numbers = UP): this {
    if (isAt(eye, target)) return this.identity().translate(eye);
    mat4.targetTo(this, eye, target, usableUp("Mat4.aim", eye, target, up));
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
    return applyTo(this, point, point.length > 3 ? point[3]! : 1, true);
  }

  /** Transforms 2, 3 or 4 components in place, without translation. */
  transformDirection<Target extends WritableNumbers>(direction: Target): Target {
    return applyTo(this, direction, 0, false);
  }

  /** Transforms a normal in place by the inverse transpose. It is not normalised. */
  transformNormal<Target extends WritableNumbers>(normal: Target): Target {
    if (!mat3.invert(linearPart, mat3.fromMat4(linearPart, this))) throw this.singular();
    vec3.transformMat3(normal, normal, mat3.transpose(linearPart, linearPart));
    return normal;
  }
}

function applyTo<Target extends WritableNumbers>(
  matrix: Mat4,
  vector: Target,
  w: number,
  divides: boolean,
): Target {
  const x = vector[0]!;
  const y = vector[1]!;
  const z = vector.length > 2 ? vector[2]! : 0;
  const divisor = divides ? matrix[3]! * x + matrix[7]! * y + matrix[11]! * z + matrix[15]! * w : 1;
  for (let i = 0; i < vector.length; i++) {
    vector[i] =
      (matrix[i]! * x + matrix[4 + i]! * y + matrix[8 + i]! * z + matrix[12 + i]! * w) / divisor;
  }
  return vector;
}
