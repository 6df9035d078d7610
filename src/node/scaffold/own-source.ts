import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { PACKAGE_FOLDER, packageManifest } from "../package-paths.ts";

interface Lockfile {
  packages?: Record<string, { resolved?: string }>;
}

/**
 * The dependency through which a new project gets this very Framewright: the checkout, tarball or
 * git commit that it runs from, or else its version.
 */
export function ownSource(): string {
  const modules = dirname(PACKAGE_FOLDER);
  if (basename(modules) !== "node_modules") return `file:${PACKAGE_FOLDER}`;
  const record = join(modules, ".package-lock.json");
  const lockfile = existsSync(record) ? (JSON.parse(readFileSync(record, "utf8")) as Lockfile) : {};
  const { resolved = "" } = lockfile.packages?.[`node_modules/${basename(PACKAGE_FOLDER)}`] ?? {};
  if (resolved.startsWith("file:"))
    return `file:${resolve(modules, "..", resolved.slice("file:".length))}`;
  return resolved.startsWith("git") ? resolved : `^${packageManifest().version}`;
}
