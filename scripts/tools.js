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
  debian: ["ffmpeg"],
  brew: "ffmpeg",
};

export const REDIS = {
  name: "Redis 6.2 or later",
  isPresent: () => hasCommand("redis-server", "--version"),
  debian: ["redis-server"],
  brew: "redis",
};

const FIREFOX = { name: "Firefox", isPresent: findFirefox, debian: ["firefox-esr"] };

/** A tool that is whole only with all of these packages, which no one command proves. */
function debianPackages(name, packages) {
  const isPresent = () => {
    const query = ["--show", "--showformat=${db:Status-Status}\n", ...packages];
    const { status, stdout } = spawnSync("dpkg-query", query, { encoding: "utf8" });
    return status === 0 && stdout.split("\n").every((state) => ["installed", ""].includes(state));
  };
  return { name: `${name} (on Debian: ${packages.join(", ")})`, isPresent, debian: packages };
}

/** Firefox and WebKit need a screen, and get WebGL from the system's libraries. */
const SCREEN = ["xvfb", "libgl1", "libegl1", "libgles2", "libgl1-mesa-dri", "fonts-liberation"];
const GSTREAMER = ["plugins-good", "plugins-bad", "plugins-ugly", "libav", "gl"];

const WEBKIT = debianPackages("WebKitGTK, its encoders and an X server", [
  "webkit2gtk-driver",
  "dbus-x11",
  ...GSTREAMER.map((part) => `gstreamer1.0-${part}`),
  ...SCREEN,
]);

const FONTS = debianPackages("fonts for Arabic, Chinese and emoji", [
  "fonts-dejavu-core",
  "fonts-wqy-microhei",
  "fonts-noto-color-emoji",
]);

/** It makes the tests quicker: see e2e/support/browsers.ts. */
const HEADLESS_SHELL = debianPackages("Chromium's headless shell", ["chromium-headless-shell"]);

function plainTool(name, flag) {
  return { name, isPresent: () => hasCommand(name, flag), debian: [name], brew: name };
}

export const TEST_TOOLS = [
  FFMPEG,
  REDIS,
  FIREFOX,
  plainTool("unzip", "-v"),
  plainTool("qpdf", "--version"),
  { ...plainTool("pdftoppm", "-v"), debian: ["poppler-utils"], brew: "poppler" },
  { ...plainTool("gs", "--version"), debian: ["ghostscript"], brew: "ghostscript" },
  { ...plainTool("rsvg-convert", "--version"), debian: ["librsvg2-bin"], brew: "librsvg" },
  plainTool("openssl", "version"),
  // Elsewhere there is no WebKitGTK to install: its tests fail, and the others still run.
  ...(hasCommand("dpkg-query", "--version") ? [WEBKIT, FONTS, HEADLESS_SHELL] : []),
];

export function missingOf(tools) {
  return tools.filter(({ isPresent }) => !isPresent());
}

export function ensureTools(tools) {
  for (const { name, isPresent, debian, brew } of missingOf(tools)) {
    console.error(`No ${debian[0]} found.`);
    if (!installFromDebian(debian) && brew && hasCommand("brew", "--version"))
      run("brew", ["install", brew]);
    if (!isPresent()) fail(`Install ${name}, and run this again.`);
  }
}
