// For `npm run docs:pictures`. These files write docs/images, and are no part of `npm test`.
import { defineConfig } from "playwright/test";
import { LAUNCH_OPTIONS, WHOLE_BROWSER } from "../support/browsers.ts";

process.env.FRAMEWRIGHT_BROWSER = WHOLE_BROWSER;

export default defineConfig({
  testMatch: "*.pictures.ts",
  outputDir: "../../test-results/pictures",
  workers: 1,
  // On a busy machine the studio gives up on a heavy design's cover.
  retries: 2,
  timeout: 240_000,
  expect: { timeout: 90_000 },
  reporter: "list",
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: 2,
    colorScheme: "dark",
    launchOptions: { ...LAUNCH_OPTIONS, executablePath: WHOLE_BROWSER },
  },
});
