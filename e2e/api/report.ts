import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { compareText, entryPointsOf, membersOf } from "./declarations.ts";
import type { Export, Meaning, Rewrite } from "./declarations.ts";

/** Leaves out what a move or a tidy-up would change: private members and order. */
const inOrder: Rewrite = (node, print, file) => {
  if (node.type === "TSUnionType") return node.types.map(print).sort().join(" | ");
  const keyOf = ({ key }) => (key ? file.print(key, inOrder, () => {}) : "");
  // The sort is stable: the order of overloads has a meaning.
  const lines = membersOf(node)
    ?.sort((a, b) => compareText(keyOf(a), keyOf(b)))
    .map((member) => `\n${print(member)}`.replaceAll("\n", "\n  "));
  return lines && `{${lines.join("")}\n}`;
};

function section(title: string, lines: string[]) {
  return `## ${title}\n\n${lines.join("\n")}\n`;
}

function lineOf({ name, meaning, isType }: Export) {
  const alias = meaning.name === name.split(".").at(-1) ? "" : ` = ${meaning.name}`;
  const origin = meaning.kind === "foreign" ? ` from "${meaning.from}"` : "";
  return `${name}${alias}${origin}${isType ? " (type)" : ""}`;
}

/** These declarations and all that they mention, by name, less those in `seen`. */
function declarationsFrom(roots: Meaning[], seen: Set<Meaning>) {
  const printed = new Map<string, string>();
  const reach = (meaning: Meaning) => {
    if (seen.has(meaning)) return;
    seen.add(meaning);
    if (meaning.kind === "module") {
      for (const inner of meaning.file.exports()) reach(inner.meaning);
    } else if (meaning.kind === "foreign") {
      printed.set(`import { ${meaning.name} } from "${meaning.from}";`, "");
    } else {
      const texts = meaning.nodes.map((node) => meaning.file.print(node, inOrder, reach));
      printed.set(texts.join("\n").replace(/^declare /gm, ""), meaning.name);
    }
  };
  roots.forEach(reach);
  return [...printed]
    .sort(
      ([textA, nameA], [textB, nameB]) => compareText(nameA, nameB) || compareText(textA, textB),
    )
    .map(([text]) => text);
}

/** Every entry point of the built package at `root`, and every type that its exports reach. */
export function libraryReport(root: string) {
  const entries = entryPointsOf(root)
    .sort((a, b) => compareText(a.name, b.name))
    .map(({ name, file }) => {
      const names = file?.exports() ?? [];
      const lines = [...names.map(lineOf), ...(file?.ambients(inOrder).sort() ?? ["(JSON)"])];
      return { names, text: section(name, lines) };
    });
  const names = entries.flatMap((entry) => entry.names);
  const seen = new Set<Meaning>();
  const reachedBy = (some: typeof names) =>
    declarationsFrom(
      some.map(({ meaning }) => meaning),
      seen,
    );
  return [
    ...entries.map(({ text }) => text),
    section("Declarations", reachedBy(names.filter(({ name }) => name !== "default"))),
    section("Declarations that only an engine's default export reaches", reachedBy(names)),
  ].join("\n");
}

/** Every command and flag, as the help lists them. The parser derives from the same table. */
export function commandReport(root: string) {
  const rowsOf = (heading: string, ...args: string[]) => {
    const call = [join(root, "bin/framewright.js"), ...args, "--help"];
    const help = execFileSync(process.execPath, call, { encoding: "utf8" });
    const table = help.split("\n\n").find((part) => part.startsWith(`${heading}:\n`));
    if (!table) throw new Error(`This help lists no ${heading}:\n${help}`);
    return table
      .split("\n")
      .slice(1)
      .map((row) => row.trim().split(/ {2,}/)[0])
      .sort();
  };
  return rowsOf("Commands")
    .map((usage) => section(`framewright ${usage}`, rowsOf("Flags", usage.split(" ")[0])))
    .join("\n");
}
