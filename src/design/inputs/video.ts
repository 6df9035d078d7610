import { LIMITS } from "../limits.ts";
import { ofType } from "./rules.ts";
import type { InputRules } from "./rules.ts";
import { fileError } from "./upload.ts";

export const videoRules: InputRules<{ loop?: boolean; muted?: boolean }> = {
  keys: { loop: ofType("boolean"), muted: ofType("boolean") },
  fallback: () => null,
  error: (_, value) => (value === null ? null : fileError(value, false, LIMITS.videoBytes)),
  deliver: ({ loop = false, muted = false }, value, load) =>
    value ? load.video(value as File | string, { loop, muted }) : null,
  holds: "file",
  mostBytes: LIMITS.videoBytes,
};
