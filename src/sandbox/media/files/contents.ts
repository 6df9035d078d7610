import type { Footage } from "../footage.ts";

/** What a video or sound file holds. */
export interface MediaContents {
  seconds: number;
  /** How far the file's own rounding may have put `seconds` off. */
  roundingSeconds: number;
  hasSound: boolean;
  /** Null for a file with only sound. It rejects with a problem where the pictures cannot be had. */
  footage(): Promise<Footage | null>;
}
