// Most tests run in Chromium's headless shell: the same engine without the window, at half the cost
// of each page. Those that judge type, or are about machines, GPUs and starting a browser, run in the whole one.
import { existsSync } from "node:fs";
import { BROWSER_FLAGS, findBrowser } from "../../src/node/render/find-browser.ts";

/** Where Debian's chromium-headless-shell puts it. */
const SHELL = "/usr/lib/chromium/chromium-headless-shell";

const { env } = process;

/** The browser that users have. Test processes inherit the choice. */
export const WHOLE_BROWSER = (env.TEST_WHOLE_BROWSER ??= await findBrowser());

env.FRAMEWRIGHT_BROWSER ||= existsSync(SHELL) ? SHELL : WHOLE_BROWSER;

export const LAUNCH_OPTIONS = {
  executablePath: await findBrowser(),
  // The shell would keep a sandbox in its page's process.
  args: [...BROWSER_FLAGS, "--site-per-process"],
};
