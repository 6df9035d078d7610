import type { Plugin } from "vite";
import { loadMadeUpModule, madeUpModule } from "./made-up-module.ts";
import { ownFile } from "./own-file.ts";

const PACKAGES: Record<string, string> = {
  "@mechanic-design/core": "core",
  "@mechanic-design/engine-canvas": "engines/canvas",
  "@mechanic-design/engine-p5": "engines/p5",
  "@mechanic-design/engine-react": "engines/react",
  "@mechanic-design/engine-svg": "engines/svg",
  "@mechanic-design/ui-components": "ui/index",
};

/** Puts our modules in the place of Mechanic's packages, installed or not. */
export const packagesPlugin: Plugin = {
  name: "mechanic:packages",
  enforce: "pre",
  resolveId: {
    filter: { id: /^@mechanic-design\// },
    handler: (id) => (Object.hasOwn(PACKAGES, id) ? ownFile(PACKAGES[id]!) : null),
  },
};

/** Makes custom inputs use the studio's React, since hooks work with only one copy in a tree. */
export const studioReactPlugin: Plugin = {
  name: "mechanic:studio-react",
  enforce: "pre",
  load: loadMadeUpModule,
  resolveId: {
    filter: { id: /^(react|react-dom|react\/jsx-runtime)$/ },
    handler: (id) => madeUpModule(`module.exports = __modules[${JSON.stringify(id)}];`),
  },
};
