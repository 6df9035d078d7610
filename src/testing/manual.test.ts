// The manual's designs and shaders are also run: see e2e/manual.spec.ts.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readLookFile } from "../design/look/look-file.ts";
import { toStoredLook } from "../design/look/look.ts";
import { readManifest } from "../design/manifest/read-manifest.ts";
import { readBatch } from "../design/table/batch.ts";
import { ColorScale } from "../gl/color-scales/color-scale.ts";
import { queueUrlOf } from "../node/api/option-values.ts";
import { readRenderRequest } from "../node/api/render-request.ts";
import { parseCall } from "../node/cli/command.ts";
import { COMMANDS } from "../node/cli/main.ts";
import { BLOCKS, blocksIn, DOCS_FILES, PAGES, proseOf, readPage, ROOT } from "./manual.ts";

const SCRIPTS = ["ts", "tsx", "js", "jsx"];
const OUR_COMMAND = /^(?:framewright|npx framewright|node bin\/framewright\.js) (.*)/;

test("every block is in a language that is checked, or is a diagram", () => {
  const known = [...SCRIPTS, "glsl", "html", "sh", "json", "csv", "text"];
  expect(BLOCKS.filter(({ language }) => !known.includes(language))).toEqual([]);
});

test("every script type-checks", () => {
  // Inside the project, so that the scripts find its packages.
  const parent = join(ROOT, "test-results");
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "manual-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { page, line, language, code } of blocksIn(...SCRIPTS)) {
    // Padded to its place, so that an error's line number is that of the page.
    const file = `${page.replaceAll("/", "-")}-${line}.${language}`;
    writeFileSync(join(folder, file), "\n".repeat(line) + code);
  }
  const paths = {
    framewright: [join(ROOT, "src/node/index.ts")],
    "framewright/*": ["engines/*/index.ts", "*/index.ts"].map((path) => join(ROOT, "src", path)),
    "@mechanic-design/ui-components": [join(ROOT, "src/mechanic/ui/index.ts")],
  };
  const config = {
    extends: join(ROOT, "tsconfig.json"),
    compilerOptions: { moduleDetection: "force", allowJs: true, checkJs: true, paths },
    include: [".", join(ROOT, "src/**/*.d.ts")],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));

  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
  });
  const untypedParameter = /^\S+\.jsx?\(\d+,\d+\): error TS70(06|31): .*\n/gm;
  expect(stdout).toMatch(untypedParameter);
  expect(stdout.replace(untypedParameter, "") + stderr).toBe("");
});

test("every command in the manual and in the help is one that would be taken", async () => {
  const { scripts } = JSON.parse(readPage("package.json"));
  const lines = [
    ...blocksIn("sh").flatMap(({ code }) => code.replace(/ +#.*/g, "").split("\n")),
    ...COMMANDS.flatMap(({ examples }) => examples.map((example) => `framewright ${example}`)),
  ];
  for (const line of lines.filter((text) => !/^$|^(npm install|redis-server) /.test(text))) {
    const ours = OUR_COMMAND.exec(line)?.[1];
    if (ours === undefined) {
      expect(Object.keys(scripts), line).toContain(/^npm (?:run )?(\S+)/.exec(line)?.[1]);
      continue;
    }
    const [name, ...args] = ours.match(/(?:'[^']*'|\S)+/g)!.map((word) => word.replace(/'/g, ""));
    const call = parseCall(
      COMMANDS.find((command) => command.name === name)!,
      args,
    );
    queueUrlOf(call.flags);
    // The look's file is the reader's own.
    const options = { ...call.flags, look: undefined };
    if (name === "render") await readRenderRequest(call.argument!, options);
  }
});

test("the command line's page has every flag, and no other", () => {
  const flags = COMMANDS.flatMap((command) => Object.keys(command.flags));
  const written = readPage("docs/command-line.md").match(/(?<=[` ]--)[a-z][a-z-]*/g);
  expect(new Set(written)).toEqual(new Set([...flags, "help", "version"]));
});

test("the look, the colour presets and the table can be read", async () => {
  for (const { page, code } of blocksIn("json")) {
    if (page === "docs/color-scales.md") {
      const url = `data:application/json,${encodeURIComponent(code)}`;
      expect((await ColorScale.load(url, "dusk")).stops).toEqual([0, 0.8]);
    } else {
      expect(toStoredLook(readLookFile(code)), page).toMatchObject(JSON.parse(code));
    }
  }

  const inputs = { guestName: { type: "text" }, photo: { type: "image" } };
  const badge = { handler: () => {}, settings: { engine: {} }, inputs, presets: { Speaker: {} } };
  for (const { code } of blocksIn("csv")) {
    const { rows, notices } = readBatch(
      Buffer.from(code),
      readManifest(badge, "canvas"),
      "{guest name}.png",
    );
    expect([...notices, ...rows.flatMap(({ faults }) => faults)]).toEqual([]);
    expect(rows[0]).toMatchObject({ path: "Zoë Martin.png", preset: "Speaker" });
  }
});

const LINKS = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/(?:\]\(|<img [^>]*?src=")(?!https?:)([^)"#]*)#?([^)"]*)/g)].map(
    ([, path, anchor]) => ({ page, file: path ? posix.join(page, "..", path) : page, anchor }),
  ),
);

test("every link leads to a file, and to a heading in it", () => {
  const anchorsOf = (page: string) =>
    proseOf(page)
      .match(/(?<=^#+ ).*/gm)!
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = LINKS.filter(
    ({ file, anchor }) =>
      !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("every page is in a table of contents, and every picture is on a page", () => {
  const listed = LINKS.filter(({ page }) => page.endsWith("README.md")).map(({ file }) => file);
  expect(PAGES.filter((page) => page.startsWith("docs") && !listed.includes(page))).toEqual([]);
  const pictures = DOCS_FILES.filter((path) => !path.endsWith(".md"));
  expect(pictures.filter((path) => !LINKS.some(({ file }) => file === path))).toEqual([]);
});
