import { playwright } from "@vitest/browser-playwright";
import { defineConfig } from "vitest/config";
import { watPlugin } from "./scripts/wat-plugin.ts";
import { BROWSER_FLAGS, findBrowser } from "./src/node/render/find-browser.ts";

const launchOptions = { executablePath: await findBrowser(), args: BROWSER_FLAGS };

export default defineConfig({
  plugins: [watPlugin],
  test: {
    testTimeout: 60_000,
    isolate: false,
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: ["{app,src}/**/*.test.ts"],
          exclude: ["**/*.browser.test.ts"],
        },
      },
      {
        extends: true,
        // Discovering a package halfway would reload the page under a running test.
        optimizeDeps: { noDiscovery: true },
        test: {
          name: "browser",
          include: ["{app,src}/**/*.browser.test.ts"],
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions }),
            instances: [{ browser: "chromium" }],
          },
        },
      },
    ],
  },
});
