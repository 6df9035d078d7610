// Writes the API reference. e2e/api/api.spec.ts fails while the committed one differs.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";
import { ensureBuild, ROOT } from "./workspace.js";

ensureBuild();
const { module } = await runnerImport(join(ROOT, "e2e/api/reference/pages.ts"), {
  logLevel: "error",
});
const pages = await module.referencePages(ROOT);
const folder = join(ROOT, module.REFERENCE_FOLDER);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, text] of pages) writeFileSync(join(folder, name), text);
