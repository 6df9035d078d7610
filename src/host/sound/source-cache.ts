import { sourceKey } from "../../design/look/soundtrack.ts";
import type { SoundSource } from "../../design/look/soundtrack.ts";
import type { SoundOrigin } from "./media-source.ts";

type Work<Value> = (origin: SoundOrigin, source: SoundSource) => Promise<Value>;

/** Does the work once for each of the files last asked about. A failure is not kept. */
export function cachedBySource<Value>(mostFiles: number, work: Work<Value>): Work<Value> {
  const results = new Map<string, Promise<Value>>();
  return (origin, source) => {
    const key = `${typeof source === "string" ? origin.bundle.version : ""}\n${sourceKey(source)}`;
    const result = results.get(key) ?? work(origin, source);
    results.delete(key);
    results.set(key, result);
    if (results.size > mostFiles) results.delete(results.keys().next().value!);
    result.catch(() => results.delete(key));
    return result;
  };
}
