import type { Device } from "../device/device.ts";
import type { ShaderModule } from "./assemble.ts";

const transform = new Float32Array(4);

/** The scale and the shift that put a picture of this size over the whole viewport. */
export function fitPicture(width: number, height: number, out: Float32Array): Float32Array {
  out[0] = 2 / width;
  out[1] = -2 / height;
  out[2] = -1;
  out[3] = 1;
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
