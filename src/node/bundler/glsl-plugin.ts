import { readFile } from "node:fs/promises";
import type { Plugin } from "vite";

/** A shader file is its text. The source map holds the file, so that a compile error can name it. */
export function glslPlugin(): Plugin {
  return {
    name: "framewright:glsl",
    load: {
      filter: { id: /\.(glsl|vert|frag)$/ },
      async handler(id) {
        const text = (await readFile(id, "utf8")).replace(/^\uFEFF/, "");
        return {
          // A bare string may be inlined where it is used, which takes its file out of the map.
          code: `export default String(${JSON.stringify(text)});`,
          map: { sources: [id], sourcesContent: [text], mappings: "AAAA" },
          moduleType: "js",
        };
      },
    },
  };
}
