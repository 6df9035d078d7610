import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { normalizePath } from "vite";

const self = fileURLToPath(import.meta.url);

/** A module of this layer, in the sources or in the build. `path` has no extension. */
export function ownFile(path: string): string {
  return normalizePath(join(dirname(self), "..", path + extname(self)));
}
