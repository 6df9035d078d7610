// Gets what is missing, runs the unit and browser tests, and adds up their results.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureBrowser, ensureTools, TEST_TOOLS } from "./tools.js";
import { ensureBuild, ensurePackages, runPackage } from "./workspace.js";

ensurePackages();
ensureBuild();
await ensureBrowser();
ensureTools(TEST_TOOLS);

const reports = mkdtempSync(join(tmpdir(), "framewright-reports-"));
let passed = 0;
let failed = 0;

/** A skipped test counts as failed, and so does a runner that fails without a failing test. */
function runSuite(script, args, count) {
  const path = join(reports, "report.json");
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: path };
  const isGreen = runPackage(script, args(path), { env, stdio: "inherit" });
  const [good, bad] = existsSync(path) ? count(JSON.parse(readFileSync(path, "utf8"))) : [0, 1];
  passed += good;
  failed += Math.max(bad, isGreen ? 0 : 1);
  rmSync(path, { force: true });
}

runSuite(
  "vitest/vitest.mjs",
  (path) => ["run", "--reporter=dot", "--reporter=json", `--outputFile.json=${path}`],
  ({ numPassedTests, numTotalTests }) => [numPassedTests, numTotalTests - numPassedTests],
);
runSuite(
  "playwright/cli.js",
  () => ["test", "--reporter=list,json"],
  ({ stats }) => [stats.expected, stats.unexpected + stats.flaky + stats.skipped],
);

rmSync(reports, { recursive: true });
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
