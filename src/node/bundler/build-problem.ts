import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { normalizePath } from "vite";
import { placeAt, placeIn } from "../../design/place.ts";
import type { Problem } from "../../design/problem.ts";
import { ImportError } from "./resolve-plugin.ts";

interface BuildError {
  message?: string;
  id?: string;
  loc?: { file?: string; line: number; column: number };
  errors?: BuildError[];
}

/** Turns what the bundler threw into a headline and a place in the user's files. */
export function buildProblem(thrown: unknown, root: string, entry: string): Problem {
  const read = (path: string): [file: string, text: string] => [
    normalizePath(relative(root, path)),
    existsSync(path) ? readFileSync(path, "utf8") : "",
  ];
  if (thrown instanceof ImportError) {
    const place = placeAt(...read(thrown.importer), thrown.offset);
    return { headline: thrown.message, detail: thrown.fix, place };
  }
  const error = (thrown as BuildError).errors?.[0] ?? (thrown as BuildError);
  const message = stripVTControlCharacters(error.message ?? String(thrown));
  const headline = (message.split("\n")[0] ?? "")
    .replace(/^(\[[\w: -]+\] |\w*Error: )+/, "")
    .replaceAll(`${normalizePath(root)}/`, "");
  const [file, text] = read(resolve(root, (error.loc?.file ?? error.id ?? entry).split("?")[0]!));
  const place = error.loc ? placeIn(file, text, error.loc.line, error.loc.column + 1) : { file };
  return { headline, place };
}
