// Gets the programs that the tests and benchmarks need, and says what it does.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, run, runPackage } from "./workspace.js";

const DOWNLOAD_TIMEOUT_MS = 180_000;

function hasCommand(command, flag) {
  return spawnSync(command, [flag], { stdio: "ignore" }).status === 0;
}

function installFromDebian(packages) {
  if (!hasCommand("apt-get", "--version")) return false;
  console.error(`Installing ${packages.join(", ")} from the system's packages…`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const aptGet = (...args) =>
    process.getuid?.() === 0
      ? run("apt-get", args, { env })
      : run("sudo", ["apt-get", ...args], { env });
  aptGet("update", "-qq");
  return aptGet("install", "-y", "-qq", "--no-install-recommends", ...packages);
}

export async function ensureBrowser() {
  const { findBrowser } = await import("../dist/lib/node/render/find-browser.js");
  const find = () => findBrowser().catch((error) => error);
  let found = await find();
  if (found instanceof Error && !process.env.FRAMEWRIGHT_BROWSER) {
    console.error("No browser found. Trying Playwright's download…");
    const args = ["install", "--no-shell", "chromium"];
    if (!runPackage("playwright/cli.js", args, { timeout: DOWNLOAD_TIMEOUT_MS })) {
      installFromDebian(["chromium", "fonts-liberation"]);
    }
    found = await find();
  }
  if (found instanceof Error) fail(found.message);
  console.error(`Browser: ${found}`);
}

function ensureTool(isPresent, { name, debian, brew }) {
  if (isPresent()) return;
  console.error(`No ${debian} found.`);
  if (!installFromDebian([debian]) && hasCommand("brew", "--version"))
    run("brew", ["install", brew]);
  if (!isPresent()) fail(`Install ${name}, and run this again.`);
}

export function ensureFfmpeg() {
  const isPresent = () => hasCommand("ffmpeg", "-version") && hasCommand("ffprobe", "-version");
  ensureTool(isPresent, { name: "ffmpeg, with ffprobe", debian: "ffmpeg", brew: "ffmpeg" });
}

export function ensureRedis() {
  const isPresent = () => hasCommand("redis-server", "--version");
  ensureTool(isPresent, { name: "Redis 6.2 or later", debian: "redis-server", brew: "redis" });
}

export function findFirefox() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const commands = ["firefox-esr", "firefox"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return [...commands, "/Applications/Firefox.app/Contents/MacOS/firefox"].find(existsSync);
}

export function ensureFirefox() {
  if (findFirefox()) return;
  console.error("No Firefox found.");
  installFromDebian(["firefox-esr"]);
  if (!findFirefox()) fail("Install Firefox, and run this again.");
}
