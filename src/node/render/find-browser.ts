import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

const COMMANDS = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
  "microsoft-edge-stable",
];

const MAC_APPS = ["Chromium", "Google Chrome", "Microsoft Edge"];

const WINDOWS_PROGRAMS = [
  "Chromium/Application/chrome.exe",
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(command: string): string[] {
  return (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command));
}

function installedBrowsers(): string[] {
  const { LOCALAPPDATA, PROGRAMFILES, "PROGRAMFILES(X86)": PROGRAMFILES_X86 } = process.env;
  const windowsFolders = [LOCALAPPDATA, PROGRAMFILES, PROGRAMFILES_X86].filter(
    (folder) => folder !== undefined,
  );
  const macFolders = [join(homedir(), "Applications"), "/Applications"];
  return [
    ...COMMANDS.flatMap(onPath),
    ...MAC_APPS.flatMap((app) =>
      macFolders.map((folder) => join(folder, `${app}.app/Contents/MacOS/${app}`)),
    ),
    ...WINDOWS_PROGRAMS.flatMap((program) => windowsFolders.map((folder) => join(folder, program))),
  ];
}

/** FRAMEWRIGHT_BROWSER, else an installed Chromium, Chrome or Edge, else Playwright's own. */
export async function findBrowser(): Promise<string> {
  const chosen = process.env.FRAMEWRIGHT_BROWSER;
  if (chosen) {
    const path = [chosen, ...onPath(chosen)].find(isProgram);
    if (path) return path;
    throw new Error(
      `FRAMEWRIGHT_BROWSER is "${chosen}", which is not a program. Point it at Chromium, Chrome or Edge, or unset it.`,
    );
  }
  const installed = installedBrowsers().find(isProgram);
  if (installed) return installed;
  const { chromium } = await import("playwright");
  if (isProgram(chromium.executablePath())) return chromium.executablePath();
  throw new Error(
    'No browser found. Install Chromium, Chrome or Edge, run "npx playwright install chromium", or set FRAMEWRIGHT_BROWSER.',
  );
}

/** They call home, or hinder a program that drives the browser. */
const UNWANTED_FEATURES = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "SuppressFullscreenFromUnfocusedView",
  "TcpPortRandomizationWin",
  "ThirdPartyStoragePartitioning",
  "msEdgeUpdateLaunchServicesPreferredVersion",
  "msForceBrowserSignIn",
];

/** Pages that Chromium loads even when headless. They double the cost of starting it. */
const ADDRESS_BAR_POP_UPS = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

/** Flags for every headless browser that we start: no background traffic, WebGL without a GPU. */
export const BROWSER_FLAGS = [
  "--disable-quic",
  "--disable-background-networking",
  "--enable-unsafe-swiftshader",
  // Or Chromium gives no more WebGL contexts once the GPU has been reset a few times.
  "--disable-domain-blocking-for-3d-apis",
  "--disable-gpu-process-crash-limit",
  `--disable-features=${[...UNWANTED_FEATURES, ...ADDRESS_BAR_POP_UPS].join(",")}`,
];
