import { existsSync, readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const self = fileURLToPath(import.meta.url);

/** `src`, or `dist/lib` once built: the layers sit the same way in both. */
export const LIBRARY_FOLDER = dirname(dirname(self));

const parent = dirname(LIBRARY_FOLDER);
export const PACKAGE_FOLDER = existsSync(join(parent, "package.json")) ? parent : dirname(parent);
export const STUDIO_FOLDER = join(PACKAGE_FOLDER, "dist", "studio");

/** `path` has no extension. */
export function libraryFile(path: string): string {
  return join(LIBRARY_FOLDER, path + extname(self));
}

interface PackageManifest {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

export function packageManifest(): PackageManifest {
  return JSON.parse(readFileSync(join(PACKAGE_FOLDER, "package.json"), "utf8")) as PackageManifest;
}
