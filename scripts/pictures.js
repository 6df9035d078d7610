// Makes the manual's pictures from the running product: all, or those whose test's name has a given word.
import { ensureBrowser, ensureTools, FFMPEG } from "./tools.js";
import { ensureBuild, ensurePackages, runPackage } from "./workspace.js";

ensurePackages();
ensureBuild();
await ensureBrowser();
ensureTools([FFMPEG]);

const words = process.argv.slice(2);
const args = ["test", "--config", "e2e/pictures/config.ts", "--grep", words.join("|") || "."];
process.exitCode = runPackage("playwright/cli.js", args, { stdio: "inherit" }) ? 0 : 1;
