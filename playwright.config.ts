import { defineConfig } from "playwright/test";
import { LAUNCH_OPTIONS } from "./e2e/support/browsers.ts";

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
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: LAUNCH_OPTIONS,
  },
});
