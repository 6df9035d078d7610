import type { ServerResponse } from "node:http";
import { BundleCache } from "../bundler/bundle-cache.ts";
import type { ProjectFolder } from "../project/project.ts";
import { sendFrom, sendMissing, sendText } from "./send.ts";

/** A project as a browser reads it, wherever its files come from. */
export interface Site {
  /** Answers for a decoded path below `project/` or `static/`. */
  send(response: ServerResponse, path: string): Promise<void>;
  /** Begins the work that a design needs, so that it runs while the browser starts. */
  prepare?(design: string): void;
}

export function folderSite(project: ProjectFolder, bundles = new BundleCache(project)): Site {
  return {
    prepare: (design) => void bundles.get(design),
    async send(response, path) {
      if (path.startsWith("static/"))
        return sendFrom(response, project.staticFolder, path.slice("static/".length));
      if (path === "project/info.json")
        return sendText(response, 200, JSON.stringify(project.info()), "application/json");
      const [, design, part] = /^project\/designs\/(.+)\.(json|map)$/.exec(path) ?? [];
      if (design === undefined) return sendMissing(response);
      const { json, sourceMap } = await bundles.get(design);
      sendText(response, 200, part === "json" ? json : sourceMap, "application/json");
    },
  };
}
