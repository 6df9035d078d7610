import type { Plugin } from "vite";
import loadWabt from "wabt";

/** Makes an imported `.wat` file the bytes of its WebAssembly module. */
export const watPlugin: Plugin = {
  name: "wat",
  transform: {
    filter: { id: /\.wat$/ },
    async handler(text, path) {
      const module = (await loadWabt()).parseWat(path, text);
      module.validate();
      const code = `export default new Uint8Array([${module.toBinary({}).buffer.join()}]);`;
      return { code, moduleType: "js" };
    },
  },
};
