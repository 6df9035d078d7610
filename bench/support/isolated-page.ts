import { fileURLToPath } from "node:url";
import type { Browser, Page } from "playwright";
import { build, type Rolldown } from "vite";

// Answered by the route below: nothing goes to the network.
const PAGE_URL = "http://localhost/bench";
// Isolation gives performance.now() steps of 5 µs, not 100.
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** A script that puts the module's exports in a global of that name. */
export async function bundlePage(module: URL, name: string): Promise<string> {
  const [bundle] = (await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, lib: { entry: fileURLToPath(module), name, formats: ["iife"] } },
  })) as Rolldown.RolldownOutput[];
  return bundle!.output[0].code;
}

export async function inIsolatedPage<Result>(
  browser: Browser,
  script: string,
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const page = await browser.newPage();
  try {
    await page.route("**/*", (route) =>
      route.fulfill({ headers: ISOLATION, contentType: "text/html", body: "" }),
    );
    await page.goto(PAGE_URL);
    await page.addScriptTag({ content: script });
    return await work(page);
  } finally {
    await page.close();
  }
}
