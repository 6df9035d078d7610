import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const FENCED_CODE = /^([ \t]*)```(\w*).*\r?\n([^]*?)^\1```/gm;

export interface CodeBlock {
  page: string;
  /** Of the opening fence. */
  line: number;
  language: string;
  code: string;
}

export const DOCS_FILES = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => /\w\.\w+$/.test(name))
  .map((name) => `docs/${name.replaceAll(sep, "/")}`);

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  "bench/README.md",
  ...DOCS_FILES.filter((path) => path.endsWith(".md")),
];

export function readPage(page: string) {
  return readFileSync(join(ROOT, page), "utf8");
}

export function proseOf(page: string) {
  return readPage(page).replace(FENCED_CODE, "");
}

export const BLOCKS: CodeBlock[] = PAGES.flatMap((page) => {
  const text = readPage(page);
  return [...text.matchAll(FENCED_CODE)].map(({ 2: language, 3: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return { page, line, language: language!, code: code! };
  });
});
