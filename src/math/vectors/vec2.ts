import { vec2 } from "gl-matrix";
import type { ComponentArguments, Numbers } from "../components.ts";
import { Vector } from "./vector.ts";

export class Vec2 extends Vector {
  constructor(...values: ComponentArguments<[all: number] | [x: number, y: number]>) {
    const [all] = values;
    super(2, values.length === 1 && typeof all === "number" ? [all, all] : values);
  }

  /** The z of the 3D cross product: positive when `other` lies anticlockwise of this. */
  perpDot(other: Numbers): number {
    return this[0]! * other[1]! - this[1]! * other[0]!;
  }

  /** Turns anticlockwise about the origin. */
  rotate(radians: number): this {
    const cos = Math.cos(radians);
    const sin = Math.sin(radians);
    return this.set(this.x * cos - this.y * sin, this.x * sin + this.y * cos);
  }

  angleTo(other: Numbers): number {
    return vec2.angle(this, other);
  }
}
