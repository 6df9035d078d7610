// Gets the programs that the tests and benchmarks need, and says what it does.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, run, runPackage } from "./workspace.js";

const DOWNLOAD_TIMEOUT_MS = 180_000;

export const DEBIAN_BROWSER = ["chromium", "fonts-liberation"];

let hasPackageLists = false;

export function hasCommand(command, flag) {
  return spawnSync(command, [flag], { stdio: "ignore" }).status === 0;
}

export function installFromDebian(packages, flags = []) {
  if (!hasCommand("apt-get", "--version")) return false;
  console.error(`Installing ${packages.join(", ")} from the system's packages…`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const aptGet = (...args) =>
    process.getuid?.() === 0
      ? run("apt-get", args, { env })
      : run("sudo", ["apt-get", ...args], { env });
  hasPackageLists ||= aptGet("update", "-qq");
  return aptGet("install", "-y", "-qq", "--no-install-recommends", ...flags, ...packages);
}

export async function ensureBrowser() {
  const { findBrowser } = await import("../dist/lib/node/render/find-browser.js");
  const find = () => findBrowser().catch((error) => error);
  let found = await find();
  if (found instanceof Error && !process.env.FRAMEWRIGHT_BROWSER) {
    console.error("No browser found. Trying Playwright's download…");
    const args = ["install", "--no-shell", "chromium"];
    if (!runPackage("playwright/cli.js", args, { timeout: DOWNLOAD_TIMEOUT_MS })) {
      installFromDebian(DEBIAN_BROWSER);
    }
    found = await find();
  }
  if (found instanceof Error) fail(found.message);
  console.error(`Browser: ${found}`);
}

export function findFirefox() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const commands = ["firefox-esr", "firefox"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return [...commands, "/Applications/Firefox.app/Contents/MacOS/firefox"].find(existsSync);
}

export const FFMPEG = {
  name: "ffmpeg, with ffprobe",
  isPresent: () => hasCommand("ffmpeg", "-version") && hasCommand("ffprobe", "-version"),
  debian: "ffmpeg",
  brew: "ffmpeg",
};

export const REDIS = {
  name: "Redis 6.2 or later",
  isPresent: () => hasCommand("redis-server", "--version"),
  debian: "redis-server",
  brew: "redis",
};

const FIREFOX = { name: "Firefox", isPresent: findFirefox, debian: "firefox-esr" };

export const TEST_TOOLS = [FFMPEG, REDIS, FIREFOX];

export function missingOf(tools) {
  return tools.filter(({ isPresent }) => !isPresent());
}

export function ensureTools(tools) {
  for (const { name, isPresent, debian, brew } of missingOf(tools)) {
    console.error(`No ${debian} found.`);
    if (!installFromDebian([debian]) && brew && hasCommand("brew", "--version"))
      run("brew", ["install", brew]);
    if (!isPresent()) fail(`Install ${name}, and run this again.`);
  }
}
