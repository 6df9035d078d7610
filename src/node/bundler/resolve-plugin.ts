import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { normalizePath } from "vite";
import type { Plugin } from "vite";
import { quote, suggest } from "../../design/wording.ts";
import { LIBRARY_FOLDER, libraryFile, PACKAGE_FOLDER } from "../package-paths.ts";

/** What a design may import from us, whether or not the project has installed anything. */
const ENTRY_POINTS: Record<string, string> = {
  "framewright/canvas": "engines/canvas/index",
  "framewright/svg": "engines/svg/index",
  "framewright/react": "engines/react/index",
  "framewright/p5": "engines/p5/index",
  "framewright/webgl": "engines/webgl/index",
  "framewright/gl": "gl/index",
  "framewright/math": "math/index",
};

/**
 * Packages that we bring for projects without their own. Each group must come from one place. A
 * React before 18 has no `client`, and so counts as none.
 */
const SUPPLIED_PACKAGES = [["react", "react-dom", "react-dom/client"], ["p5"]];

/** An import that leads nowhere. */
export class ImportError extends Error {
  readonly fix: string;
  readonly importer: string;
  readonly offset: number;

  constructor(specifier: string, importer: string, fix: string) {
    super(`Cannot find ${quote(specifier)}.`);
    this.fix = fix;
    this.importer = importer;
    const text = existsSync(importer) ? readFileSync(importer, "utf8") : "";
    const offsets = ['"', "'"].map((mark) => text.indexOf(mark + specifier + mark));
    this.offset = Math.max(0, ...offsets);
  }
}

function fixFor(specifier: string): string {
  if (/^framewright(\/|$)/.test(specifier)) return suggest(specifier, Object.keys(ENTRY_POINTS));
  if (/^[./]/.test(specifier)) return "Check the path, and the letter case of its names.";
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return `Check the name, or run "npm install ${name}" in the project.`;
}

export function isOwnFile(path: string): boolean {
  return normalizePath(path).startsWith(`${normalizePath(LIBRARY_FOLDER)}/`);
}

export function resolvePlugin(entry: string, onMissing: (error: ImportError) => void): Plugin {
  return {
    name: "framewright:resolve",
    enforce: "pre",
    resolveId: {
      // oxlint-disable-next-line no-control-regex -- a NUL marks a module that a plugin makes up
      filter: { id: { exclude: /^\0|^(data|https?):/ } },
      async handler(specifier, importer, options) {
        if (Object.hasOwn(ENTRY_POINTS, specifier)) return libraryFile(ENTRY_POINTS[specifier]!);
        const group = SUPPLIED_PACKAGES.find((names) => names.includes(specifier.split("/")[0]!));
        if (group) {
          const own = await Promise.all(group.map((name) => this.resolve(name, entry)));
          const from = own.every(Boolean) ? entry : join(PACKAGE_FOLDER, "package.json");
          return this.resolve(specifier, from, options);
        }
        // Packages probe for optional modules; only the user's own imports must all be there.
        if (!importer || importer.includes("/node_modules/") || isOwnFile(importer)) return null;
        const resolved = await this.resolve(specifier, importer, options);
        if (resolved) return resolved;
        const error = new ImportError(specifier, importer, fixFor(specifier));
        onMissing(error);
        throw error;
      },
    },
  };
}
