import { parseSync, Visitor } from "vite";
import type { ESTree, Plugin } from "vite";
import { isOwnFile } from "./resolve-plugin.ts";

const MOUSE_NAME = /^(p?mouse|p?winMouse|moved)[XY]$/;

function isMouseKey(key: ESTree.Node, isComputed: boolean): boolean {
  const name =
    key.type === "Literal" ? key.value : !isComputed && key.type === "Identifier" && key.name;
  return typeof name === "string" && MOUSE_NAME.test(name);
}

/** As a member, such as `sketch.mouseX`. A variable of that name, a comment or a text is not one. */
function readsMouse(code: string): boolean {
  if (!/(ouse|moved)[XY]/.test(code)) return false;
  let isRead = false;
  new Visitor({
    MemberExpression({ property, computed }) {
      isRead ||= isMouseKey(property, computed);
    },
    ObjectPattern({ properties }) {
      isRead ||= properties.some((it) => it.type === "Property" && isMouseKey(it.key, it.computed));
    },
  }).visit(parseSync("module.js", code).program);
  return isRead;
}

/** Sets `import.meta.readsMouse` for the p5 engine, where the design's own modules read the mouse. */
export function mousePlugin(): Plugin {
  return {
    name: "framewright:mouse",
    renderChunk(code, { modules }) {
      const isRead = Object.entries(modules).some(
        ([id, module]) =>
          !/\/node_modules\/|\/p5(\.\w+)*\.js$/.test(id) &&
          !isOwnFile(id) &&
          readsMouse(module.code ?? ""),
      );
      return isRead ? { code: `${code}\nimport.meta.readsMouse = true;\n`, map: null } : null;
    },
  };
}
