import { execFile } from "node:child_process";
import { cpSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import type { Page } from "playwright/test";
import { ENGINES } from "../../src/node/scaffold/starter-files.ts";
import { runCli, startDev } from "../support/cli.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodeFrames, pixelAt } from "../support/media.ts";
import { REPOSITORY } from "../support/project.ts";
import type { TestProject } from "../support/project.ts";
import { Studio } from "../support/studio.ts";
import { useNodeApi } from "./node-api.ts";

const MANIFEST = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
const NOT_SOURCE = ["node_modules", "dist", "test-results", ".git"];

/** Without the variables of the `npm test` that may have started this. */
const NPM_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
    ),
  ),
  // As on many build servers.
  NODE_ENV: "production",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

async function run(cwd: string, command: string, ...args: string[]) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: NPM_ENV })).stdout;
  } catch (error) {
    const { message, stdout } = error as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

function listFiles(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => {
    const { size, mtimeMs } = lstatSync(join(folder, name));
    return { name, size, mtimeMs };
  });
}

async function install(project: TestProject, source: string) {
  project.write({ "package.json": "{}" });
  await run(project.root, "npm", "install", source);
  return (...args: string[]) =>
    run(project.root, project.path("node_modules/.bin/framewright"), ...args);
}

function sourceIn(project: TestProject, folder: string) {
  return JSON.parse(readFileSync(project.path(`${folder}/package.json`), "utf8")).devDependencies
    .framewright;
}

/** Uses `dev`, `render` and `build` of the package that is installed in `folder`. */
async function useCommands(page: Page, folder: string, root: string) {
  const installed = join(folder, "node_modules/framewright");
  const options = { cwd: root, bin: join(installed, "bin/framewright.js") };
  const before = listFiles(installed);

  const server = await startDev(".", [], options);
  await new Studio(page, server.url).open("hello").finally(server.stop);
  await page.close();
  for (const args of [
    ["render", "hello", "--out", "ü b.png"],
    ["build", "--out", "dist"],
  ]) {
    const { status, stderr } = await runCli(args, options);
    expect(status, stderr).toBe(0);
  }
  expect(pixelAt(decodeFrames(join(root, "ü b.png"))[0]!, 0, 0)).toEqual([0x16, 0x13, 0x0f, 255]);
  expect(readdirSync(join(root, "dist/project/designs"))).toContain("hello.json");
  expect(listFiles(installed)).toEqual(before);
}

// In turn, so that the second install finds in npm's cache what the first has fetched.
test.describe.configure({ mode: "default", timeout: 400_000 });

test("a tarball installs small, and each engine's new project runs and type-checks", async ({
  page,
  project,
}) => {
  const [{ filename }] = JSON.parse(
    await run(REPOSITORY, "npm", "pack", "--json", "--pack-destination", project.root),
  );
  const framewright = await install(project, `./${filename}`);
  const { packages } = JSON.parse(
    readFileSync(project.path("node_modules/.package-lock.json"), "utf8"),
  );
  const bytes = listFiles(project.path("node_modules")).reduce((sum, { size }) => sum + size, 0);
  expect(Object.keys(packages).length).toBeLessThan(120);
  expect(bytes / 1e6).toBeLessThan(160);
  const manual = readdirSync(project.path("node_modules/framewright/docs"));
  expect(manual).toContain("tutorial.md");
  expect(manual).not.toContain("images");
  await test.step("a program renders through the Node API", () => useNodeApi(project));

  await framewright("new", "Café Brand", "--engine", "react");
  const root = project.path("Café Brand");
  expect(sourceIn(project, "Café Brand")).toMatch(/^file:.*framewright tést .*\.tgz$/);
  await useCommands(page, root, root);

  // The other starters join that project, so that one compiler run and one browser cover them all.
  for (const engine of ENGINES.filter((name) => name !== "react")) {
    await framewright("new", engine, "--engine", engine, "--no-install");
    cpSync(project.path(`${engine}/functions/hello`), join(root, "functions", engine), {
      recursive: true,
    });
  }
  const { devDependencies } = JSON.parse(readFileSync(project.path("three/package.json"), "utf8"));
  const packages3d = ["three", "@types/three"].map((name) => `${name}@${devDependencies[name]}`);
  await run(root, "npm", "install", "--include=dev", ...packages3d);
  const entries = Object.keys(MANIFEST.exports).filter((path) => !/assets|player|json/.test(path));
  project.write({
    "Café Brand/entries.ts": `${entries.map((path, n) => `export * as entry${n} from "framewright${path.slice(1)}";`).join("\n")}
      export { default as photo } from "./photo.png";
      export { default as styles } from "./look.module.css";`,
  });
  await run(root, "npx", "tsc", "--skipLibCheck", "false");
  const report = await framewright("check", "--project", root);
  expect(report.match(/^ok .*: 90 frames, 3.000 s at 30 fps/gm)).toHaveLength(ENGINES.length);
});

test("a git URL installs, and its commands work", async ({ page, project }) => {
  const repository = project.path("repository");
  for (const name of readdirSync(REPOSITORY).filter((entry) => !NOT_SOURCE.includes(entry))) {
    cpSync(join(REPOSITORY, name), join(repository, name), { recursive: true });
  }
  const git = (...args: string[]) =>
    run(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message", "Source");

  const framewright = await install(project, `git+${pathToFileURL(repository).href}`);
  await framewright("new", "brand", "--no-install");
  expect(sourceIn(project, "brand")).toMatch(/^git\+file:.*#[\da-f]{40}$/);
  await useCommands(page, project.root, project.path("brand"));
});

test("new refuses a folder that is in use and an unknown engine", async ({ project }) => {
  const calls = {
    "is not an empty folder": ["."],
    'Did you mean "webgl"?': ["x", "--engine", "webg"],
  };
  for (const [message, args] of Object.entries(calls)) {
    const result = await runCli(["new", ...args], { cwd: project.root });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(readdirSync(project.root)).toEqual(["functions"]);
});
