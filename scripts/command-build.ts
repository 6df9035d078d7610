import { relative, resolve } from "node:path";
import { normalizePath } from "vite";
import type { EnvironmentOptions, Plugin } from "vite";

/** Packages of plain script that every command would else load file by file. */
const BUNDLED_PACKAGES = [
  "bezier-easing",
  "csv-parse",
  "culori",
  "fastest-levenshtein",
  "mrmime",
  "picocolors",
  "valibot",
  "ws",
];

/** The command line as a few files. Node takes a quarter of a second over its 300 modules. */
export const commandBuild: EnvironmentOptions = {
  consumer: "server",
  resolve: { noExternal: BUNDLED_PACKAGES },
  build: {
    outDir: "dist/command",
    copyPublicDir: false,
    target: "node20",
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      input: "src/node/cli/main.ts",
      output: { entryFileNames: "main.js", chunkFileNames: "[name]-[hash].js" },
    },
  },
};

/** A module that finds files from its own place keeps the place that it has in dist/lib. */
export const libraryPlacesPlugin: Plugin = {
  name: "library-places",
  applyToEnvironment: ({ name }) => name === "command",
  transform: {
    filter: { id: /\/src\/(node|mechanic)\//, code: "import.meta.url" },
    handler(code, id) {
      const path = normalizePath(relative(resolve("src"), id)).replace(/\.ts$/, ".js");
      return code.replaceAll("import.meta.url", `new URL("../lib/${path}", import.meta.url).href`);
    },
  },
};
