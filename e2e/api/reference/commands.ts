import type { Command } from "../../../src/node/cli/command.ts";
import { COMMANDS } from "../../../src/node/cli/main.ts";
import type { Page } from "./library.ts";

function sectionOf({ name, argument, summary, flags, examples }: Command): string[] {
  const rows = Object.entries(flags).map(([flag, { value, help }]) => {
    const usage = value ? `--${flag} ${value}` : `--${flag}`;
    const cells = [`\`${usage}\``, help.replace(/--[a-z-]+|\{\w+\}|\b[A-Z]+_[A-Z_]+/g, "`$&`")];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  });
  return [
    `## ${name}`,
    `\`${["framewright", name, argument, "[flags]"].filter(Boolean).join(" ")}\``,
    summary,
    ["| Flag | Meaning |", "| --- | --- |", ...rows].join("\n"),
    ["```sh", ...examples.map((example) => `framewright ${example}`), "```"].join("\n"),
  ];
}

export function commandsPage(): Page {
  return {
    file: "commands.md",
    title: "Commands and flags",
    summary: "The [command line](../command-line.md), as `--help` gives it.",
    parts: [
      COMMANDS.map(({ name }) => `[\`${name}\`](#${name})`).join(", "),
      ...COMMANDS.flatMap(sectionOf),
    ],
  };
}
