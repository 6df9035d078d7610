import { mkdirSync, truncateSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { solidPng } from "../../../e2e/support/media.ts";
import { linkPackage } from "../../../e2e/support/packages.ts";
import { TestProject } from "../../../e2e/support/project.ts";
import type { Files } from "../../../e2e/support/project.ts";
import { toProblem } from "../../design/problems/problem.ts";
import { ProjectFolder } from "../project/project.ts";
import { bundleDesign } from "./bundle-design.ts";

const INDEX = "functions/a/index.js";
const CORE = 'import "@mechanic-design/core";';

function projectOf(files: Files) {
  const project = new TestProject();
  onTestFinished(() => project.remove());
  project.write(files);
  return project;
}

async function bundleOf(project: TestProject) {
  return bundleDesign(await ProjectFolder.open(project.root), "a", () => {});
}

async function exportsOf(files: Files) {
  const { code } = await bundleOf(projectOf(files));
  let design!: { [name: string]: unknown; urls: string[]; url: string } & Record<
    "seven" | "handler",
    () => unknown
  >;
  // oxlint-disable-next-line no-eval -- the sandbox runs a bundle in this way
  await globalThis.eval(`(async (__define, import_meta) => {${code}\n})`)(
    (it: typeof design) => (design = it),
    {},
  );
  return design;
}

function problemOf(project: TestProject) {
  return bundleOf(project).then(() => expect.unreachable("It was bundled"), toProblem);
}

async function bytesAt(url: string) {
  return [...new Uint8Array(await (await fetch(url)).arrayBuffer())];
}

test("models, textures, colour tables, sound, video and wasm are URLs", async () => {
  const endings =
    "glb GLB gltf obj stl fbx hdr exr ktx2 cube 3dl mp3 aiff mp4 MOV mkv wasm riv".split(" ");
  const bytesOf = (n: number) => [0, 255, 254, n];
  const design = await exportsOf({
    [INDEX]: `${endings.map((ending, n) => `import url${n} from "./file${n}.${ending}";`).join("\n")}
      export const urls = [${endings.map((_, n) => `url${n}`).join()}];`,
    ...Object.fromEntries(
      endings.map((ending, n) => [`functions/a/file${n}.${ending}`, Uint8Array.from(bytesOf(n))]),
    ),
  });
  expect(await Promise.all(design.urls.map(bytesAt))).toEqual(endings.map((_, n) => bytesOf(n)));
});

test("a wasm file's named imports are its exports", async () => {
  const wabt = await (await import("wabt")).default();
  const source = '(module (func (export "seven") (result i32) i32.const 7))';
  const design = await exportsOf({
    [INDEX]: 'export { seven } from "./seven.wasm";',
    "functions/a/seven.wasm": wabt.parseWat("seven.wat", source).toBinary({}).buffer,
  });
  expect(design.seven()).toBe(7);
});

test("a Mechanic design requires a model as a URL", async () => {
  const design = await exportsOf({
    [INDEX]: `${CORE} export const url = require("./chair.glb");`,
    "functions/a/chair.glb": Uint8Array.of(255, 1),
  });
  expect(await bytesAt(design.url)).toEqual([255, 1]);
});

test.each<[string, Files, string, RegExp]>([
  [
    "./x.blend",
    { "functions/a/x.blend": Uint8Array.of(255, 254, 0) },
    INDEX,
    /^Could not load functions\/a\/x.blend .*\?url/,
  ],
  [
    "./x.yaml",
    { "functions/a/x.yaml": "a: b\n- c d" },
    "functions/a/x.yaml",
    /^Could not load functions\/a\/x.yaml .*\?raw/,
  ],
  ["./x.dat", { "functions/a/x.dat": "12" }, INDEX, /^Could not load functions\/a\/x.dat .*\?raw/],
  [
    "./x.js",
    { "functions/a/x.js": Buffer.from('export default "Zoë"', "latin1") },
    INDEX,
    /x.js Save it as UTF-8/,
  ],
  ["./x.json", { "functions/a/x.json": "{ a: 1 }" }, "functions/a/x.json", /JSON at position 2/],
  [
    "./x.css?inline",
    { "functions/a/x.css": '@import "tailwindcss";' },
    "functions/a/x.css",
    /"npm install tailwindcss"/,
  ],
  [
    "outer",
    { "node_modules/outer/index.js": 'export { default } from "inner";' },
    INDEX,
    /node_modules\/outer\/index.js imports.*"npm install inner"/,
  ],
  [
    "./x.png",
    { "functions/a/x.png": solidPng("red").subarray(0, 50) },
    INDEX,
    /"x.png" is .* cut off/,
  ],
  ["@/x", {}, INDEX, /^Cannot find "@\/x". If it is an alias/],
  ["https://example.com/x.js", {}, INDEX, /^Cannot import .*Install it/],
])("an import of %s that fails says why", async (specifier, files, file, text) => {
  const project = projectOf({ [INDEX]: `import x from "${specifier}"; export { x };`, ...files });
  const { headline, detail = "", place } = await problemOf(project);
  expect(`${headline} ${detail}`).toMatch(text);
  expect(place?.file).toBe(file);
});

test("a file too large to import is refused", async () => {
  const project = projectOf({ [INDEX]: 'import "./film.mp4";', "functions/a/film.mp4": "" });
  truncateSync(project.path("functions/a/film.mp4"), 101 * 2 ** 20);
  const { headline, detail } = await problemOf(project);
  expect(`${headline} ${detail}`).toMatch(/film.mp4.*101 MB.*100 MB. Put it in static/);
});

test("import.meta is renamed after any text, and not within one", async () => {
  const { all } = await exportsOf({
    [INDEX]: 'export const all = ["Zoë 🎈 import.meta", import.meta.one, import.meta.two];',
  });
  expect(all).toEqual(["Zoë 🎈 import.meta", undefined, undefined]);
});

test("a project's plug-ins, aliases and definitions are used", async () => {
  const design = await exportsOf({
    "framewright.config.js": `import { resolve } from "node:path";
      const answer = { name: "answer", resolveId: (id) => (id === "virtual:answer" ? "\\0answer" : null),
        load: (id) => (id === "\\0answer" ? "export default 42" : null) };
      export default { vite: { plugins: [answer], define: { BRAND: '"Acme"' },
        resolve: { alias: { "@": "./src", "~": resolve(__dirname, "src") } } } };`,
    "tsconfig.json":
      '{ "compilerOptions": { "allowJs": true, "paths": { "#lib/*": ["./src/*"] } } }',
    "src/one.js": "export default 1;",
    "static/two.json": "2",
    [INDEX]: `import answer from "virtual:answer"; import a from "@/one"; import b from "~/one.js";
      import c from "#lib/one"; import two from "/static/two.json";
      export const all = [answer, a, b, c, two, BRAND];`,
  });
  expect(design.all).toEqual([42, 1, 1, 1, 2, "Acme"]);
});

test.each([
  ["{ plugin: [] }", 'vite.plugin: Unknown name. Did you mean "plugins"?'],
  ["{ plugins: [() => ({})] }", "Holds a function, not a plug-in. Call it"],
  ['{ resolve: { alias: { "@": 1 } } }', "vite.resolve.alias: Cannot lead to 1."],
])("vite: %s is refused", async (vite, text) => {
  const project = projectOf({ "framewright.config.js": `export default { vite: ${vite} };` });
  const { headline, detail, place } = await problemOf(project);
  expect(`${headline} ${detail}`).toContain(text);
  expect(place).toEqual({ file: "framewright.config.js" });
});

test("Tailwind without its plug-in is refused, but not a mention of it", async () => {
  const project = projectOf({
    [INDEX]: 'import "./a.css";',
    "functions/a/a.css": '/* @tailwind base; */ a::after { content: "@tailwind base"; }',
  });
  expect((await bundleOf(project)).css).toContain("::after");
  linkPackage(project, "tailwindcss");
  project.write({ "functions/a/a.css": '@import "tailwindcss";' });
  expect((await problemOf(project)).detail).toContain("plugins: [tailwindcss()]");
});

test("a Mechanic design has what Mechanic's install supplied, or is told how to get it", async () => {
  const design = await exportsOf({
    [INDEX]: `${CORE} import cx from "classnames"; import types from "prop-types"; import seeded from "seedrandom";
      export const all = [cx("a", { b: true, c: false }), typeof types.string, seeded];`,
    "node_modules/@mechanic-design/core/package.json": "{}",
    "node_modules/@mechanic-design/core/node_modules/seedrandom/index.js": "module.exports = 5;",
  });
  expect(design.all).toEqual(["a b", "function", 5]);

  const source = `${CORE}\nimport "seedrandom";\nimport "d3-array/src/max.js";`;
  expect(await problemOf(projectOf({ [INDEX]: source }))).toMatchObject({
    headline: 'Cannot find "seedrandom".',
    detail: expect.stringContaining('"npm install seedrandom@3 d3-array"'),
    place: { file: INDEX, line: 2 },
  });
});

test("what a design imports makes it Mechanic's, and not what its text mentions", async () => {
  const asks = "export const hasProcess = typeof process.browser;";
  const throughShared = await exportsOf({
    [INDEX]: `// Next: framewright/canvas\nimport "../../shared.js"; ${asks}`,
    "shared.js": CORE,
  });
  const mentioning = await exportsOf({ [INDEX]: `// Was @mechanic-design/core\n${asks}` });
  expect([throughShared.hasProcess, mentioning.hasProcess]).toEqual(["boolean", "undefined"]);
});

test.each([
  '/*\nexport default {}\n*/ module.exports = { functionsPath: "designs" };',
  'const config = { functionsPath: "designs" }; export { config as default };',
])("mechanic.config.js is read in either module format: %j", async (config) => {
  const project = projectOf({
    "package.json": '{ "type": "module" }',
    "mechanic.config.js": config,
  });
  mkdirSync(project.path("designs"));
  expect((await ProjectFolder.open(project.root)).mechanic.functionsPath).toBe("designs");
});

test.each([
  "export const handler = async () => 1;",
  "async function draw() { return 1; } export { draw as handler };",
  "const draw = async () => 1; export const handler = draw;",
  'export { default as handler } from "./other.js";',
  'import { handler } from "./other.js"; export { handler };',
  'export * from "./other.js";',
])("a handler that never awaits returns at once: %s", async (source) => {
  const other =
    "export const handler = async () => 1; export default async function () { return 1; }";
  const design = await exportsOf({ [INDEX]: source, "functions/a/other.js": other });
  expect(design.handler()).toBe(1);
});

test("another function that is named handler stays async", async () => {
  const source =
    "const handler = async () => 1; const draw = () => handler(); export { draw as handler };";
  await expect((await exportsOf({ [INDEX]: source })).handler()).resolves.toBe(1);
});
