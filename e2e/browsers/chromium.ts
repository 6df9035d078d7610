import { chromium, expect } from "playwright/test";
import type { Browser } from "playwright/test";
import { BROWSER_FLAGS } from "../../src/node/render/find-browser.ts";
import { WHOLE_BROWSER } from "../support/browsers.ts";
import { dragWith, WINDOW } from "./driver.ts";
import type { Driver } from "./driver.ts";

async function launch(...flags: string[]) {
  return chromium.launch({
    executablePath: WHOLE_BROWSER,
    args: [...BROWSER_FLAGS, `--window-size=${WINDOW.width},${WINDOW.height}`, ...flags],
  });
}

async function drive(browser: Browser): Promise<Driver> {
  const page = await browser.newPage({ viewport: null });
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    drag: dragWith(page.mouse),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

/** 2D canvases are drawn in the GPU process, as on a laptop. SwiftShader is the GPU. */
export async function startOnGpu(): Promise<Driver> {
  const browser = await launch(
    "--use-gl=angle",
    "--use-angle=swiftshader",
    "--ignore-gpu-blocklist",
    "--enable-gpu-rasterization",
    "--enable-gpu",
  );
  const { gpu } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getInfo");
  expect(gpu.featureStatus).toMatchObject({ "2d_canvas": "enabled" });
  return drive(browser);
}

/** Playwright's `deviceScaleFactor` only emulates: text and borders would still round as at 1×. */
export async function startOnScreen(scale: number): Promise<Driver> {
  const driver = await drive(await launch(`--force-device-scale-factor=${scale}`));
  expect(await driver.evaluate("devicePixelRatio")).toBe(scale);
  return driver;
}
