import type { Browser } from "playwright";
import { ProblemError } from "../../design/problem.ts";
import { BROWSER_FLAGS, findBrowser } from "./find-browser.ts";

/** Without it a PNG waits for an idle page: see sandbox/codecs/image-file.ts. */
const ENCODE_AT_ONCE = "--enable-blink-features=NoIdleEncodingForWebTests";

/** The browser's own trouble, and not the design's. */
export class BrowserError extends ProblemError {}

export async function launchBrowser(): Promise<Browser> {
  const [{ chromium }, executablePath] = await Promise.all([import("playwright"), findBrowser()]);
  // Playwright's headless shell keeps a sandboxed frame in the page's process unless told not to.
  const args = [...BROWSER_FLAGS, "--site-per-process", ENCODE_AT_ONCE];
  return chromium
    .launch({
      executablePath,
      args,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    })
    .catch((error: Error) => {
      throw new BrowserError({
        headline: `The browser ${executablePath} did not start: ${error.message.split("\n")[0]}`,
        detail: "Set FRAMEWRIGHT_BROWSER to a Chromium, Chrome or Edge that runs here.",
      });
    });
}
