import { LIMITS } from "../limits.ts";
import { ofType } from "./rules.ts";
import type { InputRules } from "./rules.ts";
import { fileError } from "./upload.ts";

export const audioRules: InputRules<{ muted?: boolean }> = {
  keys: { muted: ofType("boolean") },
  fallback: () => null,
  error: (_, value) => (value === null ? null : fileError(value, false, LIMITS.soundBytes)),
  deliver: (_, value, load) => (value ? load.sound(value as File | string) : null),
  holds: "file",
  mostBytes: LIMITS.soundBytes,
};
