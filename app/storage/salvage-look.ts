import { trackOf } from "../../src/design/look/keyframes.ts";
import { EMPTY_LOOK, readLook } from "../../src/design/look/look.ts";
import type { Look } from "../../src/design/look/look.ts";
import { isRecord } from "../../src/design/problems/definition-error.ts";

/** Takes what is usable from a remembered look, whatever it holds. */
export function salvageLook(entry: unknown): Look {
  if (!isRecord(entry)) return EMPTY_LOOK;
  const header = { version: entry.version, design: "" };
  const read = (part: object): Look => {
    try {
      return readLook({ ...header, ...part });
    } catch {
      return EMPTY_LOOK;
    }
  };
  const readEach = <Part extends "inputs" | "keyframes" | "follow">(part: Part): Look[Part] =>
    Object.fromEntries(
      Object.entries(isRecord(entry[part]) ? entry[part] : {}).flatMap(([name, item]) =>
        Object.entries(read({ [part]: { [name]: item } })[part] ?? {}),
      ),
    ) as Look[Part];
  const keyframes = readEach("keyframes");
  const follow = Object.entries(readEach("follow")!).filter(([name]) => !trackOf(keyframes, name));
  return {
    seed: read({ seed: entry.seed }).seed,
    inputs: readEach("inputs"),
    frames: read({ frames: entry.frames }).frames,
    keyframes,
    sound: read({ sound: entry.sound }).sound,
    follow: follow.length > 0 ? Object.fromEntries(follow) : undefined,
  };
}
