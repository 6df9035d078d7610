import { BROWSER_FLAGS } from "./find-browser.ts";

/** A design sees a desktop with a mouse, and the same colours and features on every machine. */
const SAME_PICTURES = [
  "--disable-field-trial-config",
  "--force-color-profile=srgb",
  "--hide-scrollbars",
  "--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4",
];

/** Nobody looks at the page, and it must not be slowed for that. */
const FULL_SPEED = [
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
  "--disable-ipc-flooding-protection",
  "--disable-hang-monitor",
  // Without it a PNG waits for an idle page: see sandbox/export/image-file.ts.
  "--enable-blink-features=NoIdleEncodingForWebTests",
];

/** No questions, accounts, key chains, updates or reports. */
const UNATTENDED = [
  "--mute-audio",
  "--no-first-run",
  "--no-default-browser-check",
  "--no-service-autorun",
  "--disable-search-engine-choice-screen",
  "--disable-sync",
  "--password-store=basic",
  "--use-mock-keychain",
  "--disable-extensions",
  "--disable-default-apps",
  "--disable-component-extensions-with-background-pages",
  "--disable-component-update",
  "--disable-updater-scheduler",
  "--disable-edgeupdater",
  "--disable-breakpad",
  "--disable-stack-profiler",
  "--metrics-recording-only",
  // Or it benchmarks the machine, to choose a language model.
  "--optimization-guide-performance-class=8",
];

/** On Windows a browser may start itself anew, which loses its pipes. */
const NO_RELAUNCH = ["--edge-skip-compat-layer-relaunch", "--do-not-de-elevate"];

const FEATURES = [
  // A screenshot waits for a fresh picture.
  "CDPScreenshotNewSurface",
  "SkipListAccountsWithoutGaiaCookies",
  // One process fewer to start. Elsewhere that process has a sandbox, which is worth more.
  ...(process.platform === "linux" ? ["NetworkServiceInProcess2"] : []),
];

/** For the browser that renders. */
export const HEADLESS_FLAGS = [
  "--headless",
  ...BROWSER_FLAGS,
  ...SAME_PICTURES,
  ...FULL_SPEED,
  ...UNATTENDED,
  ...NO_RELAUNCH,
  // The headless shell would keep a sandboxed frame in the page's process.
  "--site-per-process",
  // A container's /dev/shm is small.
  "--disable-dev-shm-usage",
  `--enable-features=${FEATURES.join(",")}`,
];
