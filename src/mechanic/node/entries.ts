// The made-up modules that bundles start from.
import { normalizePath } from "vite";
import { ownFile } from "./own-file.ts";

/** The file of each custom input type, by the name of its folder. */
export type InputFiles = Record<string, string>;

function literal(path: string): string {
  return JSON.stringify(normalizePath(path));
}

function importInputs(files: InputFiles): string {
  const entries = Object.entries(files);
  const imports = entries.map(([, file], n) => `import * as input${n} from ${literal(file)};`);
  const fields = entries.map(([folder], n) => `${JSON.stringify(folder)}: input${n}`);
  return `${imports.join("\n")}\nconst inputTypes = { ${fields.join(", ")} };`;
}

/** Hands over the design's exports, with the project's custom inputs and notices worked in. */
export function designEntry(entry: string, files: InputFiles, notices: string[]): string {
  const lines = [`import * as design from ${literal(entry)};`];
  if (notices.length > 0) {
    lines.push(
      `import { bundleNotices } from ${literal(ownFile("notices"))};`,
      `bundleNotices.push(...${JSON.stringify(notices)});`,
    );
  }
  if (Object.keys(files).length === 0) return [...lines, "__define(design);"].join("\n");
  return [
    ...lines,
    `import { withCustomInputs } from ${literal(ownFile("custom-inputs/with-custom-inputs"))};`,
    importInputs(files),
    "__define(withCustomInputs(design, inputTypes));",
  ].join("\n");
}

/** Hands over the custom input types alone: no design's code may reach the studio's page. */
export function customInputsEntry(files: InputFiles): string {
  return `${importInputs(files)}\n__define(inputTypes);`;
}
