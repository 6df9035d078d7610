import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import type { MechanicConfig } from "./config.ts";
import { customInputsEntry, designEntry } from "./entries.ts";
import type { InputFiles } from "./entries.ts";
import { packagesPlugin, studioReactPlugin } from "./packages.ts";
import { webpackHabitsPlugin } from "./webpack-habits.ts";

export interface BundlePlan {
  /** Of the module that the bundle starts from. */
  source: string;
  /** They come before the bundler's own. */
  plugins: Plugin[];
}

/** A design may get its engine from a shared file, so the config counts too. */
function isForMechanic(file: string, { isPresent }: MechanicConfig): boolean {
  const source = readFileSync(file, "utf8");
  return source.includes("@mechanic-design/") || (isPresent && !source.includes("framewright/"));
}

/** What to bundle for a design: itself, and the project's custom inputs for the studio's page. */
export function planBundles(
  entry: string,
  inputFiles: InputFiles,
  config: MechanicConfig,
): { design: BundlePlan; customInputs: BundlePlan | null } {
  const plugins = (files: string[]): Plugin[] =>
    files.some((file) => isForMechanic(file, config))
      ? [packagesPlugin, webpackHabitsPlugin()]
      : [packagesPlugin];
  const inputs = Object.values(inputFiles);
  const design = {
    source: designEntry(entry, inputFiles, config.notices),
    plugins: plugins([entry, ...inputs]),
  };
  if (inputs.length === 0) return { design, customInputs: null };
  const source = customInputsEntry(inputFiles);
  return { design, customInputs: { source, plugins: [...plugins(inputs), studioReactPlugin] } };
}
