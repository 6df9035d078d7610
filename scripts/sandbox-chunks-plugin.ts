import type { Plugin } from "vite";

const ENTRY = "sandbox.js";
/** The start of what `import()` becomes in CommonJS: a promise, and then a `require`. */
const LAZY_REQUIRE = /Promise\.resolve\(\)(?=\.then\(\(\)=>[\w$.(]*?require\(("[^"]+")\))/g;

/**
 * Lets sandbox code use `import()`, though the sandbox can fetch nothing. Its chunks are CommonJS,
 * and src/sandbox/chunks.ts has the host fetch them. The first is wrapped as a classic script.
 */
export const sandboxChunksPlugin: Plugin = {
  name: "sandbox-chunks",
  applyToEnvironment: ({ name }) => name === "sandbox",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk") continue;
      chunk.code = chunk.code.replace(LAZY_REQUIRE, "module.load($1)");
      if (chunk.fileName !== ENTRY) continue;
      if (chunk.imports.length > 0) this.error(`${ENTRY} needs ${chunk.imports.join(", ")}.`);
      chunk.code = `((module,exports=module.exports,require=path=>module.require(path))=>{${chunk.code}\n})({exports:{}});`;
    }
  },
};
