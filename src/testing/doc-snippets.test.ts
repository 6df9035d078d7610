import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FENCED_CODE = /^([ \t]*)```(tsx?)(?:[ \t].*)?\r?\n([^]*?)^\1```/gm;

/** Each is padded to its place, so that an error's line number is that of the page. */
function snippetsOf(page: string) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(FENCED_CODE)].map(({ 2: extension, 3: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return {
      file: `${page.replace("/", "-")}-${line}.${extension}`,
      code: "\n".repeat(line) + code,
    };
  });
}

test("every TypeScript snippet of the README and the docs type-checks", () => {
  const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];
  const snippets = pages.filter((page) => existsSync(join(ROOT, page))).flatMap(snippetsOf);
  expect(snippets.length).toBeGreaterThan(0);

  // Inside the project, so that snippets find its packages.
  const parent = join(ROOT, "test-results");
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "doc-snippets-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { file, code } of snippets) writeFileSync(join(folder, file), code);
  const config = {
    extends: join(ROOT, "tsconfig.json"),
    compilerOptions: { moduleDetection: "force" },
    include: [".", join(ROOT, "src/**/*.d.ts")],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));

  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout + stderr).toBe("");
  expect(status).toBe(0);
});
