// After a deliberate change to the public API, run `npm run update:api` and review the difference.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "playwright/test";
import { REFERENCE_FOLDER, referencePages } from "./reference/pages.ts";
import { commandReport, libraryReport } from "./report.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const HINT = 'The public API changed. If that is meant, run "npm run update:api".';

test("the entry points offer what the committed report lists", () => {
  expect(libraryReport(ROOT), HINT).toMatchSnapshot("library.txt");
});

test("the command line offers what the committed report lists", () => {
  expect(commandReport(ROOT), HINT).toMatchSnapshot("commands.txt");
});

test("the committed reference is what the source gives", async () => {
  const hint = 'The reference is out of date. Run "npm run docs:api".';
  const folder = join(ROOT, REFERENCE_FOLDER);
  const pages = await referencePages(ROOT);
  expect(readdirSync(folder).sort(), hint).toEqual([...pages.keys()].sort());
  for (const [name, text] of pages)
    expect(readFileSync(join(folder, name), "utf8"), hint).toBe(text);
});
