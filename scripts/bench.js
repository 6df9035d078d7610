// Runs bench/<name>/index.ts for each name given, or for all, and prints one table.
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { ensureBrowser, ensureTools, FFMPEG, REDIS } from "./tools.js";
import { ensureBuild, ensurePackages, fail, ROOT } from "./workspace.js";

const entryOf = (name) => join(ROOT, "bench", name, "index.ts");
const known = readdirSync(join(ROOT, "bench")).filter((name) => existsSync(entryOf(name)));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) fail(`There is no benchmark "${unknown}". Use one of: ${known.join(", ")}.`);

ensurePackages();
ensureBuild();
await ensureBrowser();
ensureTools([FFMPEG, REDIS]);

const { createServer } = await import("vite");
// Loads TypeScript, which Node 20 cannot; it serves nothing.
const loader = await createServer({
  configFile: false,
  logLevel: "error",
  server: { middlewareMode: true, watch: null, ws: false },
  optimizeDeps: { noDiscovery: true },
});
const { chromium } = await import("playwright");
const { findBrowser } = await import("../dist/lib/node/render/find-browser.js");
const { HEADLESS_FLAGS } = await import("../dist/lib/node/render/headless-flags.js");

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log("| Measure | Figure | Target | Met |\n| --- | --- | --- | --- |");
for (const name of names) {
  const module = await loader.ssrLoadModule(entryOf(name));
  const browser = await chromium.launch({
    executablePath: await findBrowser(),
    args: HEADLESS_FLAGS,
  });
  try {
    for (const { measure, figure, target = "", met } of await module.default(browser)) {
      console.log(`| ${measure} | ${figure} | ${target} | ${target && (met ? "yes" : "no")} |`);
    }
  } finally {
    await browser.close();
  }
}
await loader.close();
