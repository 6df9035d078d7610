import { defineConfig } from "vite";
import type { Plugin } from "vite";
import {
  firstLoadGroups,
  PAGE_SCRIPTS,
  PROJECT_PRELOADS,
  studioPreloadsPlugin,
} from "./scripts/first-load-chunks.ts";
import { commandBuild, libraryPlacesPlugin } from "./scripts/command-build.ts";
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

/** With no frame allowed to load a URL, a sandbox cannot navigate itself to another page. */
const PLAYER_HEAD = `<meta http-equiv="Content-Security-Policy" content="frame-src 'none'"><meta name="robots" content="noindex"><title>Player</title>`;

/** The command line's page and the web player's have no markup of their own, only the host's script. */
const barePages: Plugin = {
  name: "bare-pages",
  applyToEnvironment: ({ name }) => name === "client",
  generateBundle(_, bundle) {
    for (const [page, head] of Object.entries({ headless: "", player: PLAYER_HEAD })) {
      const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
      const script = chunks.find(({ name, isEntry }) => isEntry && name === page)!;
      const preloads = script.imports.map((path) => `<link rel="modulepreload" href="${path}">`);
      this.emitFile({
        type: "asset",
        fileName: `${page}.html`,
        source: `<!doctype html><html lang="en"><meta charset="utf-8">${head}${PROJECT_PRELOADS}<link rel="icon" href="data:,">${preloads.join("")}<body><script type="module" src="${script.fileName}"></script>`,
      });
    }
  },
};

// Builds what runs in the browser into dist/studio, and the command line into dist/command.
// Designs are bundled at run time: src/node/bundler.
export default defineConfig({
  base: "./",
  logLevel: "warn",
  plugins: [
    browserOnlyLoaders,
    watPlugin,
    barePages,
    studioPreloadsPlugin,
    sandboxChunksPlugin,
    libraryPlacesPlugin,
  ],
  // The reader of tables also runs in Node, whose build of this library needs Buffer.
  resolve: { alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" } },
  builder: {},
  build: { outDir: "dist/studio", reportCompressedSize: false },
  environments: {
    command: commandBuild,
    client: {
      build: {
        license: { fileName: "licenses.md" },
        chunkSizeWarningLimit: 1500,
        rolldownOptions: {
          input: PAGE_SCRIPTS,
          output: { codeSplitting: { groups: firstLoadGroups } },
          // The packages' "use client" means nothing without a server.
          onLog: (level, log, print) => {
            if (log.code !== "MODULE_LEVEL_DIRECTIVE") print(level, log);
          },
        },
      },
    },
    // A classic script, because a page may load one from a server of another site that sends no CORS headers.
    element: {
      consumer: "client",
      build: {
        emptyOutDir: false,
        copyPublicDir: false,
        rolldownOptions: {
          input: "src/host/web-player/element/main.ts",
          output: { format: "iife", entryFileNames: "player.js" },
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
