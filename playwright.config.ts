import { defineConfig } from "playwright/test";
import { LAUNCH_OPTIONS, WHOLE_BROWSER } from "./e2e/support/browsers.ts";

/** The shell sets type otherwise than the browser that users have, and has other rules for sound. */
const NEED_WHOLE_BROWSER = /e2e[\\/](markup|print|web-player|examples)/;

export default defineConfig({
  testDir: "e2e",
  snapshotPathTemplate: "{testDir}/{testFileDir}/expected/{arg}{ext}",
  updateSnapshots: "none",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { viewport: { width: 1440, height: 900 } },
  projects: [
    { name: "shell", testIgnore: NEED_WHOLE_BROWSER, use: { launchOptions: LAUNCH_OPTIONS } },
    {
      name: "whole",
      testMatch: new RegExp(`${NEED_WHOLE_BROWSER.source}.*\\.spec\\.ts$`),
      use: { launchOptions: { ...LAUNCH_OPTIONS, executablePath: WHOLE_BROWSER } },
    },
  ],
});
