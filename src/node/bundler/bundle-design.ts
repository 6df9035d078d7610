import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { build, normalizePath, parseSync, Visitor } from "vite";
import type { InlineConfig, Plugin, Rolldown } from "vite";
import { ProblemError } from "../../design/problem.ts";
import { planBundles } from "../../mechanic/node/plans.ts";
import type { BundlePlan } from "../../mechanic/node/plans.ts";
import { OWN_SOURCE_PREFIX } from "../../protocol/project.ts";
import type { DesignBundle, Script } from "../../protocol/project.ts";
import { LIBRARY_FOLDER } from "../package-paths.ts";
import type { ProjectFolder } from "../project/project.ts";
import { buildProblem } from "./build-problem.ts";
import { glslPlugin } from "./glsl-plugin.ts";
import { isOwnFile, resolvePlugin } from "./resolve-plugin.ts";
import type { ImportError } from "./resolve-plugin.ts";
import { syncHandlerPlugin } from "./sync-handler-plugin.ts";

export interface BundledDesign extends Omit<DesignBundle, "version"> {
  sourceMap: string;
}

/** Stands for the module that hands the design's exports over; no such file exists. */
const ENTRY_NAME = "framewright-entry.js";

function entryPlugin(id: string, source: string, onFile: (path: string) => void): Plugin {
  return {
    name: "framewright:entry",
    enforce: "pre",
    resolveId: { filter: { id: /framewright-entry\.js$/ }, handler: () => id },
    load(loading) {
      if (loading === id) return source;
      onFile(loading.split("?")[0]!);
      return null;
    },
  };
}

/** A function's body cannot say `import.meta`. The new name is as long, so the source map holds. */
function renameImportMeta(code: string): string {
  if (!code.includes("import.meta")) return code;
  let renamed = code;
  new Visitor({
    MetaProperty({ meta, start, end }) {
      if (meta.name !== "import") return;
      renamed = renamed.slice(0, start) + "import_meta".padEnd(end - start) + renamed.slice(end);
    },
  }).visit(parseSync("design.js", code).program);
  return renamed;
}

function viteConfig(
  { root, staticFolder }: ProjectFolder,
  entryId: string,
  plugins: Plugin[],
): InlineConfig {
  const jsx = { runtime: "automatic", development: false } as const;
  return {
    root,
    plugins,
    configFile: false,
    envDir: false,
    publicDir: false,
    logLevel: "silent",
    oxc: { jsx },
    define: { "process.env.NODE_ENV": '"production"', global: "globalThis" },
    resolve: {
      alias: existsSync(staticFolder)
        ? [{ find: /^\/static\//, replacement: `${normalizePath(staticFolder)}/` }]
        : [],
    },
    build: {
      write: false,
      minify: false,
      target: "esnext",
      sourcemap: "hidden",
      reportCompressedSize: false,
      // A library build inlines every asset, so the sandbox needs nothing from the server.
      lib: { entry: entryId, formats: ["es"], fileName: "design", cssFileName: "design" },
      rolldownOptions: {
        moduleTypes: { ".js": "jsx" },
        transform: { jsx },
        output: {
          codeSplitting: false,
          sourcemapPathTransform(source, mapPath) {
            const path = join(mapPath, "..", source);
            if (isOwnFile(path))
              return OWN_SOURCE_PREFIX + normalizePath(relative(LIBRARY_FOLDER, path));
            if (path.endsWith(ENTRY_NAME)) return OWN_SOURCE_PREFIX + ENTRY_NAME;
            return normalizePath(relative(root, path));
          },
        },
      },
    },
  };
}

async function bundle(
  project: ProjectFolder,
  entry: string,
  plan: BundlePlan,
  onFile: (path: string) => void,
): Promise<Script & { sourceMap: string }> {
  const entryId = normalizePath(join(project.root, ENTRY_NAME));
  // The bundler keeps only the text of a plugin's error.
  let missing: ImportError | undefined;
  const plugins = [
    entryPlugin(entryId, plan.source, onFile),
    ...plan.plugins,
    syncHandlerPlugin(entry),
    glslPlugin(),
    resolvePlugin(entry, (error) => (missing ??= error)),
  ];
  const results = await build(viteConfig(project, entryId, plugins)).catch((error: unknown) => {
    throw new ProblemError(buildProblem(missing ?? error, project.root, entry));
  });
  const { output } = (results as Rolldown.RolldownOutput[])[0]!;
  const [script] = output;
  const styles = output.find(({ fileName }) => fileName.endsWith(".css"));
  return {
    code: renameImportMeta(script.code),
    css: styles?.type === "asset" ? Buffer.from(styles.source).toString() : "",
    sourceMap: script.map?.toString() ?? "",
  };
}

/**
 * Bundles a design with all that it imports into one function body; nothing is written to disk.
 * `onFile` learns of every file that was read, even when the build then fails.
 */
export async function bundleDesign(
  project: ProjectFolder,
  design: string,
  onFile: (path: string) => void,
): Promise<BundledDesign> {
  const entry = normalizePath(project.entryOf(design));
  const plans = planBundles(entry, project.customInputFiles(), project.mechanic);
  const [script, inputs] = await Promise.all([
    bundle(project, entry, plans.design, onFile),
    plans.customInputs && bundle(project, entry, plans.customInputs, onFile),
  ]);
  return {
    ...script,
    file: normalizePath(relative(project.root, entry)),
    customInputs: inputs ? { code: inputs.code, css: inputs.css } : undefined,
  };
}
