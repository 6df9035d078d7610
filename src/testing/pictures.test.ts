import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DOCS_FILES, PAGES, proseOf, ROOT } from "./manual.ts";

test("the gallery has every example, with its picture and a line", () => {
  const row =
    /gallery-([\w-]+)\.webp\) +\| \*\*\[\1\]\(\.\.\/examples\/functions\/\1\/.*, \w+\. \S.{20}/g;
  const shown = [...proseOf("docs/gallery.md").matchAll(row)].map(([, name]) => name!);
  expect(shown.toSorted()).toEqual(readdirSync(join(ROOT, "examples/functions")).toSorted());
});

test("the manual's pictures are described, and are light", () => {
  const texts = PAGES.flatMap((page) => proseOf(page).match(/(?<=!\[)[^\]]*/g) ?? []);
  const pictures = DOCS_FILES.filter((path) => path.startsWith("docs/images/"));
  expect(texts.length).toBeGreaterThanOrEqual(pictures.length);
  expect(texts.filter((text) => text.split(" ").length < 5)).toEqual([]);
  const bytes = pictures.reduce((sum, path) => sum + statSync(join(ROOT, path)).size, 0);
  expect(bytes / 1e6).toBeLessThan(2.3);
});
