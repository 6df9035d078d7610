import type { ComponentArguments } from "../components.ts";
import { Vector } from "./vector.ts";

export class Vec4 extends Vector {
  constructor(
    ...values: ComponentArguments<[all: number] | [x: number, y: number, z: number, w: number]>
  ) {
    const [all] = values;
    super(4, values.length === 1 && typeof all === "number" ? [all, all, all, all] : values);
  }

  get z(): number {
    return this[2]!;
  }
  set z(value: number) {
    this[2] = value;
  }
  get w(): number {
    return this[3]!;
  }
  set w(value: number) {
    this[3] = value;
  }
}
