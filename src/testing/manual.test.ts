// What needs no browser. samples.ts says where each kind of sample is run.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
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
import { BLOCKS, DOCS_FILES, PAGES, proseOf, readPage, ROOT } from "./manual.ts";
import { commandsIn, kindOf, samplesOf, SCRIPTS } from "./samples.ts";

/** Programs that are not ours, and that no test can answer for. */
const OTHER_PROGRAM = /^(npm (install|pack)|redis-server|cd|curl|git) ?/;

test("every block is of a kind that a test runs, or is no sample", () => {
  expect(BLOCKS.filter((block) => !kindOf(block))).toEqual([]);
});

test("every script type-checks", () => {
  // Inside the project, so that the scripts find its packages.
  const parent = join(ROOT, "test-results");
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "manual-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const scripts = BLOCKS.filter(
    (block) => SCRIPTS.includes(block.language) && kindOf(block) !== "signature",
  );
  writeFileSync(join(folder, "animation.json"), JSON.stringify({ fr: 10, w: 320, h: 64 }));
  for (const { page, line, language, code } of scripts) {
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

test("every command is one that would be taken", async () => {
  const { scripts } = JSON.parse(readPage("package.json"));
  const blocks = BLOCKS.filter(({ language }) => language === "sh");
  // A walkthrough's npm scripts are those of the reader's project.
  for (const { line, words } of commandsIn(samplesOf("commands"))) {
    if (words || OTHER_PROGRAM.test(line)) continue;
    expect(Object.keys(scripts), line).toContain(/^npm (?:run )?(\S+)/.exec(line)?.[1]);
  }
  for (const [name, ...args] of commandsIn(blocks).flatMap(({ words }) => (words ? [words] : []))) {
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

test("every flag that the prose names is one of ours", () => {
  const ours = [...COMMANDS.flatMap(({ flags }) => Object.keys(flags)), "help", "version"];
  const chromiums = ["no-sandbox"];
  const named = PAGES.filter((page) => page.startsWith("docs")).flatMap(
    (page) => proseOf(page).match(/(?<=`--)[a-z][a-z-]*/g) ?? [],
  );
  expect(named).toContain("out");
  expect(named.filter((flag) => ![...ours, ...chromiums].includes(flag))).toEqual([]);
});

test("the looks, the colour presets and the table can be read", async () => {
  for (const { page, code } of samplesOf("look"))
    expect(toStoredLook(readLookFile(code)), page).toMatchObject(JSON.parse(code));
  for (const { code } of samplesOf("colorPresets")) {
    const url = `data:application/json,${encodeURIComponent(code)}`;
    expect((await ColorScale.load(url, "dusk")).stops).toEqual([0, 0.8]);
  }

  const inputs = { guestName: { type: "text" }, photo: { type: "image" } };
  const badge = { handler: () => {}, settings: { engine: {} }, inputs, presets: { Speaker: {} } };
  for (const { code } of samplesOf("table")) {
    const { rows, notices } = readBatch(
      Buffer.from(code),
      readManifest(badge, "canvas"),
      "{guest name}.png",
    );
    expect([...notices, ...rows.flatMap(({ faults }) => faults)]).toEqual([]);
    expect(rows[0]).toMatchObject({ path: "Zoë Martin.png", preset: "Speaker" });
  }
});

test("the table of layers says what the linter allows", () => {
  const rows = [
    ...readPage("docs/architecture.md").matchAll(/^\| `(app|src\/\w+)` .*\| (.*?) *\|$/gm),
  ];
  const layers = ["app", ...readdirSync(join(ROOT, "src")).filter((name) => name !== "testing")];
  expect(rows.map(([, folder]) => posix.basename(folder!)).sort()).toEqual(layers.sort());
  const { overrides } = JSON.parse(readPage(".oxlintrc.json"));
  for (const [, folder, listed] of rows) {
    const [rule] = overrides.flatMap(({ files, rules }) =>
      files.includes(`${folder}/**`) ? (rules["no-restricted-imports"]?.[1].patterns ?? []) : [],
    );
    const allowed = layers
      .filter((layer) => layer !== posix.basename(folder!))
      .filter(
        (layer) => !new RegExp(rule.regex).test(`../../${layer === "app" ? "" : "src/"}${layer}/`),
      );
    expect(listed === "None" ? [] : listed!.split(", ").sort(), folder).toEqual(allowed);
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
      )
      .map((anchor, index, all) => {
        const earlier = all.slice(0, index).filter((other) => other === anchor).length;
        return earlier > 0 ? `${anchor}-${earlier}` : anchor;
      });
  const anchors = new Map(PAGES.map((page) => [page, anchorsOf(page)]));
  const broken = LINKS.filter(
    ({ file, anchor }) =>
      !existsSync(join(ROOT, file)) || (anchor && !anchors.get(file)?.includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("every page is in a table of contents, and every picture is on a page", () => {
  const listed = LINKS.filter(({ page }) => page.endsWith("README.md")).map(({ file }) => file);
  expect(PAGES.filter((page) => page.startsWith("docs") && !listed.includes(page))).toEqual([]);
  const pictures = DOCS_FILES.filter((path) => !path.endsWith(".md"));
  expect(pictures.filter((path) => !LINKS.some(({ file }) => file === path))).toEqual([]);
});
