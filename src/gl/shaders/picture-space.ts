import type { Device } from "../device/device.ts";
import type { ShaderModule } from "./assemble.ts";

const transform = new Float32Array(4);

/** The scale and the shift that put a picture, or an area of its uv, over the whole viewport. */
export function fitPicture(
  width: number,
  height: number,
  out: Float32Array,
  area?: readonly number[],
): Float32Array {
  const across = area?.[2] ?? 1;
  const up = area?.[3] ?? 1;
  out[0] = 2 / (width * across);
  out[1] = -2 / (height * up);
  out[2] = (-2 * (area?.[0] ?? 0)) / across - 1;
  out[3] = (2 * (1 - (area?.[1] ?? 0))) / up - 1;
  return out;
}

/** 2D drawing: `pictureToClip` takes the design's own pixels, from the top left. */
export const pictureSpace: ShaderModule = {
  name: "picture-space",
  vertex: `uniform vec4 pictureTransform;
vec4 pictureToClip(vec2 point) {
  return vec4(point * pictureTransform.xy + pictureTransform.zw, 0, 1);
}`,
  uniforms: {
    pictureTransform: ({ width, height }: Device) => fitPicture(width, height, transform),
  },
};
