import * as react from "react";
import * as reactDom from "react-dom";
import * as jsxRuntime from "react/jsx-runtime";
import type { Script } from "../../protocol/project.ts";
import type { CustomInputModules } from "../custom-inputs/input-types.ts";

type Factory = (
  define: (modules: CustomInputModules) => void,
  importMeta: object,
  modules: object,
) => Promise<void>;

const STUDIO_MODULES = { react, "react-dom": reactDom, "react/jsx-runtime": jsxRuntime };

const styles = new CSSStyleSheet();
let latest: { code: string; modules: Promise<CustomInputModules> } | null = null;

async function evaluate(code: string): Promise<CustomInputModules> {
  let modules: CustomInputModules = {};
  const source = `(async function (__define, import_meta, __modules) { "use strict";\n${code}\n})`;
  // oxlint-disable-next-line no-eval -- custom inputs are extensions of the studio, and trusted
  const factory = globalThis.eval(source) as Factory;
  await factory((defined) => (modules = defined), { url: document.baseURI }, STUDIO_MODULES);
  return modules;
}

/** Runs the project's custom inputs in this page. Unchanged code gives the same components again. */
export function loadInputTypes({ code, css }: Script): Promise<CustomInputModules> {
  styles.replaceSync(css);
  if (!document.adoptedStyleSheets.includes(styles)) document.adoptedStyleSheets.push(styles);
  if (latest?.code !== code) latest = { code, modules: evaluate(code) };
  return latest.modules;
}
