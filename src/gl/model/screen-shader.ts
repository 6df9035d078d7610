import type { Device } from "../device/device.ts";
import { declaredNames, type ShaderModule } from "../shaders/assemble.ts";
import { Model, type ModelOptions } from "./model.ts";

export interface ScreenShaderOptions extends Pick<
  ModelOptions,
  "modules" | "defines" | "uniforms" | "state" | "name"
> {
  /** Reads `uv`, which runs from 0 at the bottom left to 1, and writes `fragColor`. */
  fragment: string;
}

// One triangle that covers the viewport, with room to be shifted: two would shade an edge twice.
const VERTEX = `out vec2 uv;
void main() {
  uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 8.0 - 1.0;
  gl_Position = vec4(uv * 2.0 - 1.0, 0, 1);
}`;

const UV_INPUT: ShaderModule = { name: "screen-uv", fragment: "in vec2 uv;" };

/** A fragment shader that runs for every pixel of the target. It tests no depth. */
export class ScreenShader extends Model {
  constructor(device: Device, options: ScreenShaderOptions) {
    const { fragment, modules = [], state } = options;
    if (typeof fragment !== "string") {
      throw new TypeError("ScreenShader: give { fragment }, with a string of GLSL.");
    }
    const declaresUv = declaredNames(fragment, "in").includes("uv");
    super(
      device,
      {
        ...options,
        vertex: VERTEX,
        count: 3,
        modules: declaresUv ? modules : [UV_INPUT, ...modules],
        state: { depthTest: false, ...state },
      },
      "ScreenShader",
    );
  }
}
