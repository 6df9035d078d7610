import { uploadsIn } from "../../src/design/inputs/upload.ts";
import { LIMITS } from "../../src/design/limits.ts";
import type { Look } from "../../src/design/look/look.ts";

/** Storing a look copies its uploads each time, and a video may have gigabytes. `leftOut` is one of them. */
export function withoutLargeUploads(look: Look): { kept: Look; leftOut: File | undefined } {
  let leftOut: File | undefined;
  const keepSmall = <Value>(record: Readonly<Record<string, Value>>): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(record).filter(([, value]) => {
        const large = uploadsIn(value).find(({ size }) => size > LIMITS.uploadBytes);
        leftOut ??= large;
        return !large;
      }),
    );
  const kept = { ...look, inputs: keepSmall(look.inputs), keyframes: keepSmall(look.keyframes) };
  return { kept, leftOut };
}
