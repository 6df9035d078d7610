import type { Format } from "../design/formats.ts";
import type { StartEncoder } from "./encoder.ts";

/** Each encoder is loaded when it is first used. */
export const ENCODERS: Record<Format["id"], () => Promise<{ start: StartEncoder }>> = {
  webm: () => import("./webm.ts"),
  png: () => import("./png.ts"),
  svg: () => import("./svg.ts"),
};
