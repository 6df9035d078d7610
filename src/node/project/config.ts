import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import {
  expectKeys,
  expectRecord,
  DefinitionError,
} from "../../design/problems/definition-error.ts";
import { ProblemError, toProblem } from "../../design/problems/problem.ts";
import { quote } from "../../design/problems/wording.ts";
import type { NetworkPolicy } from "../../protocol/project.ts";
import { readViteOptions } from "./vite-options.ts";
import type { ViteOptions } from "./vite-options.ts";

export interface Config {
  /** Absent where the project does not say. */
  network?: NetworkPolicy | undefined;
  /** Leads the list of designs. */
  firstDesign?: string | undefined;
  vite?: ViteOptions | undefined;
}

const CONFIG_FILES = ["ts", "js", "mts", "mjs"].map((ending) => `framewright.config.${ending}`);
const HOST = /^(\*\.)?[a-z\d.-]+(:\d+)?$/i;

function readNetwork(network: unknown): Config["network"] {
  if (network === undefined || network === "all" || network === "none") return network;
  const hosts: unknown[] = Array.isArray(network) ? network : [null];
  if (hosts.every((host) => typeof host === "string" && HOST.test(host))) return hosts as string[];
  throw new DefinitionError(
    ["network"],
    `Cannot be ${Array.isArray(network) ? JSON.stringify(network) : quote(network)}.`,
    'Use "all", "none", or a list of hosts such as ["fonts.example.com"].',
  );
}

function readFirstDesign(name: unknown): string | undefined {
  if (name === undefined || typeof name === "string") return name;
  throw new DefinitionError(["firstDesign"], `Cannot be ${quote(name)}.`, "Give a design's name.");
}

/** The export of a file that holds only literals, which needs no Vite. Undefined for any other. */
function readAsData(path: string): unknown {
  const [, literal] =
    /^\s*export default (\{[^()`/<=]*\});?\s*$/.exec(readFileSync(path, "utf8")) ?? [];
  try {
    return literal && compileFunction(`"use strict"; return (${literal});`)();
  } catch {
    return undefined;
  }
}

async function evaluate(
  root: string,
  path: string,
  onFile: (path: string) => void,
): Promise<unknown> {
  const { runnerImport } = await import("vite");
  const { module, dependencies } = await runnerImport<{ default?: unknown }>(path, {
    root,
    logLevel: "silent",
    // Aliases are commonly written with it, since a Vite config has it.
    define: { __dirname: JSON.stringify(root) },
  });
  for (const dependency of dependencies) onFile(dependency);
  return module.default;
}

/** Evaluates the file anew. `onFile` learns of the files that it comes from, or would. */
export async function readConfig(
  root: string,
  onFile: (path: string) => void = () => {},
): Promise<Config> {
  for (const name of CONFIG_FILES) onFile(join(root, name));
  const file = CONFIG_FILES.find((name) => existsSync(join(root, name)));
  if (!file) return {};
  const path = join(root, file);
  try {
    const exported = readAsData(path) ?? (await evaluate(root, path, onFile));
    const config = expectRecord(exported, ["default export"], 'export default { network: "none" }');
    expectKeys(config, ["network", "firstDesign", "vite"], []);
    return {
      network: readNetwork(config.network),
      firstDesign: readFirstDesign(config.firstDesign),
      vite: readViteOptions(config.vite, root),
    };
  } catch (error) {
    throw new ProblemError({ ...toProblem(error), place: { file } });
  }
}
