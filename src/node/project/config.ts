import { existsSync } from "node:fs";
import { join } from "node:path";
import { expectKeys, expectRecord, ExportMistake } from "../../design/mistake.ts";
import { ProblemError, toProblem } from "../../design/problem.ts";
import { quote } from "../../design/wording.ts";
import type { NetworkPolicy } from "../../protocol/project.ts";

export interface Config {
  /** Absent where the project does not say. */
  network?: NetworkPolicy | undefined;
  /** Leads the list of designs. */
  firstDesign?: string | undefined;
}

const CONFIG_FILES = ["framewright.config.ts", "framewright.config.js"];
const HOST = /^(\*\.)?[a-z\d.-]+(:\d+)?$/i;

function readNetwork(network: unknown): Config["network"] {
  if (network === undefined || network === "all" || network === "none") return network;
  const hosts: unknown[] = Array.isArray(network) ? network : [null];
  if (hosts.every((host) => typeof host === "string" && HOST.test(host))) return hosts as string[];
  throw new ExportMistake(
    ["network"],
    `Cannot be ${Array.isArray(network) ? JSON.stringify(network) : quote(network)}.`,
    'Use "all", "none", or a list of hosts such as ["fonts.example.com"].',
  );
}

function readFirstDesign(name: unknown): string | undefined {
  if (name === undefined || typeof name === "string") return name;
  throw new ExportMistake(["firstDesign"], `Cannot be ${quote(name)}.`, "Give a design's name.");
}

export async function readConfig(root: string): Promise<Config> {
  const file = CONFIG_FILES.find((name) => existsSync(join(root, name)));
  if (!file) return {};
  try {
    const { runnerImport } = await import("vite");
    const { module } = await runnerImport<{ default?: unknown }>(join(root, file), {
      root,
      logLevel: "silent",
    });
    const config = expectRecord(
      module.default,
      ["default export"],
      'export default { network: "none" }',
    );
    expectKeys(config, ["network", "firstDesign"], []);
    return {
      network: readNetwork(config.network),
      firstDesign: readFirstDesign(config.firstDesign),
    };
  } catch (error) {
    throw new ProblemError({ ...toProblem(error), place: { file } });
  }
}
