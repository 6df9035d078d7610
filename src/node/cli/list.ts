import type { DesignInfo, DesignInput } from "../index.ts";
import type { Command } from "./command.ts";
import { PROJECT_FLAG, withProject } from "./flags.ts";
import { JSON_FLAG, printJson } from "./json.ts";
import { plain } from "./terminal.ts";

const LONGEST_DEFAULT = 60;

function describeValues({ type, min, max, options }: DesignInput): string {
  if (options) return `one of ${options.map(({ label }) => label).join(", ")}`;
  const bounds = [min !== undefined && `from ${min}`, max !== undefined && `up to ${max}`];
  return [type, ...bounds].filter(Boolean).join(" ");
}

function describeInput(input: DesignInput, width: number): string {
  const value = JSON.stringify(input.default ?? null);
  const short = value.length > LONGEST_DEFAULT ? `${value.slice(0, LONGEST_DEFAULT)}…` : value;
  return `  ${input.name.padEnd(width)}  ${describeValues(input)}; default ${short}`;
}

function describeDesign({ name, inputs, presets, frameRate, error }: DesignInfo): string {
  if (error) return `${name}: ${error.replaceAll("\n", "\n  ")}`;
  const width = Math.max(...inputs.map((input) => input.name.length));
  return [
    `${name} (${Number(frameRate.toFixed(3))} fps)`,
    ...inputs.map((input) => describeInput(input, width)),
    ...(presets.length > 0 ? [`  Presets: ${presets.map((it) => it.name).join(", ")}`] : []),
  ].join("\n");
}

export const list: Command = {
  name: "list",
  argument: "[project]",
  summary: "List a project's designs, with their inputs and presets.",
  flags: { project: PROJECT_FLAG, json: JSON_FLAG },
  examples: ["list", "list brand --json"],
  run({ argument, flags }) {
    return withProject({ project: argument ?? flags.project }, async (project) => {
      const designs = await project.designs();
      if (flags.json) printJson(designs);
      else console.log(plain(designs.map(describeDesign).join("\n\n") || "No designs."));
      return designs.some(({ error }) => error) ? 1 : 0;
    });
  },
};
