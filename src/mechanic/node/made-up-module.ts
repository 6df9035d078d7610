import type { Plugin } from "vite";

const PREFIX = "\0mechanic:";

/** The id of a module with this source, which is written into it. */
export function madeUpModule(source: string): string {
  return PREFIX + Buffer.from(source).toString("hex");
}

export const loadMadeUpModule: Plugin["load"] = {
  filter: { id: new RegExp(`^${PREFIX}`) },
  handler: (id) => Buffer.from(id.slice(PREFIX.length), "hex").toString(),
};
