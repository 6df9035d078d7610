// What the other scripts share. They run before anything is installed, so they use only Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const BUILD_INPUTS = [
  "app",
  "src",
  "public",
  "index.html",
  "vite.config.ts",
  "scripts",
  "package-lock.json",
];
const BUILD_STAMP = join(ROOT, "dist", ".stamp");

/** True if the command succeeded. Its output goes to stderr, which keeps `npm pack --json` clean. */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32" && command === "npm";
  return spawnSync(command, args, { cwd: ROOT, stdio: [0, 2, 2], shell, ...options }).status === 0;
}

export function runPackage(script, args, options) {
  return run(process.execPath, [join(ROOT, "node_modules", script), ...args], options);
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

function readJson(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : null;
}

export function ensurePackages() {
  const wanted = readJson(join(ROOT, "package-lock.json")).packages;
  const installed = readJson(join(ROOT, "node_modules", ".package-lock.json"))?.packages ?? {};
  const isComplete = Object.entries(wanted).every(
    ([path, { version, optional }]) =>
      path === "" || optional || installed[path]?.version === version,
  );
  if (isComplete) return;
  console.error("Installing packages…");
  if (!run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"]))
    fail("npm could not install the packages.");
}

function sourceFiles(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory())
    return readdirSync(path)
      .sort()
      .flatMap((name) => sourceFiles(path + sep + name));
  return stats && !path.endsWith(".test.ts") ? [{ path, stats }] : [];
}

function fingerprint(files, describe) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file.path.slice(ROOT.length)).update(describe(file));
  return hash.digest("hex");
}

function build() {
  console.error("Building…");
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  const isBuilt =
    runPackage("typescript/bin/tsc", ["--project", "tsconfig.build.json"]) &&
    runPackage("vite/bin/vite.js", ["build"], { env: { ...process.env, NODE_ENV: "production" } });
  if (!isBuilt) fail("The build failed.");
}

/** Builds dist/ unless it was built from these very sources. It reads them only if one was touched. */
export function ensureBuild() {
  const files = BUILD_INPUTS.flatMap((name) => sourceFiles(join(ROOT, name)));
  const built = existsSync(BUILD_STAMP) ? readFileSync(BUILD_STAMP, "utf8").split(" ") : [];
  const times = fingerprint(
    files,
    ({ stats }) => `${stats.size}/${stats.mtimeMs}/${stats.ctimeMs}`,
  );
  if (times === built[0]) return;
  const contents = fingerprint(files, ({ path }) => readFileSync(path));
  if (contents !== built[1]) build();
  writeFileSync(BUILD_STAMP, `${times} ${contents}`);
}
