import { defineConfig } from "vite";
import type { Plugin } from "vite";
import { sandboxChunksPlugin } from "./scripts/sandbox-chunks-plugin.ts";
import { watPlugin } from "./scripts/wat-plugin.ts";

/** Emscripten's loaders also run in Node, and the bundler warns of what only that branch uses. */
const browserOnlyLoaders: Plugin = {
  name: "browser-only-loaders",
  enforce: "pre",
  transform: {
    filter: { id: /(lcms-wasm\/dist\/lcms|harfbuzzjs\/dist\/harfbuzz)\.js$/ },
    handler: (code) =>
      code
        .replace(/import\(["']module["']\)/g, "null")
        .replace(/new URL\(["']\.\/["'],\s*import\.meta\.url\)/g, "null"),
  },
};

/** The command line's page has no markup of its own, only the host's script. */
const headlessPage: Plugin = {
  name: "headless-page",
  applyToEnvironment: ({ name }) => name === "client",
  generateBundle(_, bundle) {
    const script = Object.values(bundle).find(({ name }) => name === "headless")!;
    this.emitFile({
      type: "asset",
      fileName: "headless.html",
      source: `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script type="module" src="${script.fileName}"></script>`,
    });
  },
};

// Builds what runs in the browser into dist/studio. Designs are bundled at run time: src/node/bundler.
export default defineConfig({
  base: "./",
  logLevel: "warn",
  plugins: [browserOnlyLoaders, watPlugin, headlessPage, sandboxChunksPlugin],
  // The reader of tables also runs in Node, whose build of this library needs Buffer.
  resolve: { alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" } },
  builder: {},
  build: { outDir: "dist/studio", reportCompressedSize: false },
  environments: {
    client: {
      build: {
        license: { fileName: "licenses.md" },
        chunkSizeWarningLimit: 700,
        rolldownOptions: {
          input: { studio: "index.html", headless: "src/host/headless/main.ts" },
          // The packages' "use client" means nothing without a server.
          onLog: (level, log, print) => {
            if (log.code !== "MODULE_LEVEL_DIRECTIVE") print(level, log);
          },
        },
      },
    },
    // One classic script, which the host writes into each iframe, and the chunks that it asks for.
    sandbox: {
      consumer: "client",
      build: {
        emptyOutDir: false,
        copyPublicDir: false,
        modulePreload: false,
        // The sandbox cannot fetch a file.
        assetsInlineLimit: () => true,
        chunkSizeWarningLimit: 1500,
        license: { fileName: "sandbox-licenses.md" },
        rolldownOptions: {
          input: "src/sandbox/main.ts",
          transform: { define: { "import.meta": "{}" } },
          output: {
            format: "cjs",
            entryFileNames: "sandbox.js",
            chunkFileNames: "assets/sandbox-[name]-[hash].js",
          },
        },
      },
    },
  },
});
