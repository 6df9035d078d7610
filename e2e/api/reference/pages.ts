import { commandsPage } from "./commands.ts";
import { libraryPages, type Page } from "./library.ts";

export const REFERENCE_FOLDER = "docs/api";

const STAMP = "<!-- Generated from the source by `npm run docs:api`. Do not edit. -->";

function indexOf(pages: Page[]): Page {
  const rows = pages.map(({ file, title, summary }) => `| [${title}](${file}) | ${summary} |`);
  return {
    file: "README.md",
    title: "API reference",
    summary:
      "Every export, command and flag, by name. [The manual](../README.md) says how to use them.",
    parts: [["| Page | Covers |", "| --- | --- |", ...rows].join("\n")],
  };
}

/** The text of each page by its file's name, from the built package at `root`. */
export async function referencePages(root: string): Promise<Map<string, string>> {
  const pages = [commandsPage(), ...(await libraryPages(root))];
  return new Map(
    [indexOf(pages), ...pages].map(({ file, title, summary, parts }) => [
      file,
      `${[STAMP, `# ${title}`, summary, ...parts].join("\n\n")}\n`,
    ]),
  );
}
