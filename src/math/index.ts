// gl-matrix's functions take an output first, and work on plain and double-precision arrays too.
export { mat2, mat2d, mat3, mat4, quat, vec2, vec3, vec4 } from "gl-matrix";

export { viewsOf, type Numbers, type WritableNumbers } from "./components.ts";
export { float32, float64, type FloatLimits } from "./float-limits.ts";
export * as glsl from "./glsl.ts";
export { Mat2 } from "./matrices/mat2.ts";
export { Mat3 } from "./matrices/mat3.ts";
export { Mat4, type PerspectiveOptions, type ViewBounds } from "./matrices/mat4.ts";
export { Mat4x3 } from "./matrices/mat4x3.ts";
export { Box } from "./shapes/box.ts";
export { classifyBox, classifySphere, frustumPlanes, type Containment } from "./shapes/culling.ts";
export { Plane } from "./shapes/plane.ts";
export { Spline, type SplineOptions } from "./shapes/spline.ts";
export { Quat } from "./vectors/quat.ts";
export { setSwizzle, swizzle } from "./vectors/swizzle.ts";
export { Vec2 } from "./vectors/vec2.ts";
export { Vec3 } from "./vectors/vec3.ts";
export { Vec4 } from "./vectors/vec4.ts";
