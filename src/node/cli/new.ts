import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "../../design/problems/problem.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { changeFolderLine } from "../scaffold/change-folder.ts";
import { ENGINES, starterFiles } from "../scaffold/starter-files.ts";
import { textOf } from "../api/option-values.ts";
import type { Command } from "./command.ts";
import { plain, printNotice, printStatus } from "./terminal.ts";

const HARMLESS_ENTRIES = [".git", ".DS_Store"];

function assertFree(folder: string): void {
  if (!existsSync(folder)) return;
  const isEmpty =
    statSync(folder).isDirectory() &&
    readdirSync(folder).every((name) => HARMLESS_ENTRIES.includes(name));
  if (!isEmpty) throw new UsageError(`${folder} is not an empty folder.`, "Name a new one.");
}

function install(folder: string): boolean {
  printStatus("Installing packages…");
  // Under NODE_ENV=production, npm would leave out every one of them.
  const args = ["install", "--include=dev", "--no-audit", "--no-fund", "--loglevel=error"];
  const { status } = spawnSync("npm", args, {
    cwd: folder,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status !== 0)
    printNotice("npm could not install the packages. The project itself is complete.");
  return status === 0;
}

export const newProject: Command = {
  name: "new",
  argument: "<dir>",
  summary: "Make a TypeScript project with one design to start from.",
  flags: {
    engine: { value: "<name>", help: `${ENGINES.join(", ")} (default: ${ENGINES[0]})` },
    "no-install": { help: "Write the files, and leave npm install to you" },
  },
  examples: ["new brand", "new shaders --engine webgl", "new scenes --engine three"],
  run(call) {
    const engine = textOf(call.flags, "engine") ?? ENGINES[0]!;
    if (!ENGINES.includes(engine))
      throw new UsageError(`There is no engine ${quote(engine)}.`, suggest(engine, ENGINES));
    const folder = resolve(call.argument!);
    assertFree(folder);
    for (const [path, content] of starterFiles(basename(folder), engine)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    const isInstalled = !call.flags.noInstall && install(folder);
    const steps = [
      changeFolderLine(call.argument!, process.cwd(), process.platform),
      ...(isInstalled ? [] : ["npm install"]),
      "npm run dev",
    ];
    console.log(
      plain(
        `Made a project with the ${engine} starter in ${folder}. Next:\n\n  ${steps.join("\n  ")}\n`,
      ),
    );
    return Promise.resolve(0);
  },
};
