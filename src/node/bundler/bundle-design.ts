import { existsSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build, mergeConfig, normalizePath, parseSync } from "vite";
import type { InlineConfig, Plugin, PluginOption, Rolldown } from "vite";
import { ProblemError } from "../../design/problems/problem.ts";
import type { Problem } from "../../design/problems/problem.ts";
import { quote } from "../../design/problems/wording.ts";
import { bundleByPlans } from "../../mechanic/node/plans.ts";
import type { BundlePlan } from "../../mechanic/node/plans.ts";
import { OWN_SOURCE_PREFIX } from "../../protocol/project.ts";
import type { DesignBundle, Script } from "../../protocol/project.ts";
import { LIBRARY_FOLDER } from "../package-paths.ts";
import { readConfig } from "../project/config.ts";
import type { ProjectFolder } from "../project/project.ts";
import { assetPlugin } from "./asset-plugin.ts";
import { buildProblem } from "./build-problem.ts";
import { glslPlugin } from "./glsl-plugin.ts";
import { missingImportProblem } from "./missing-imports.ts";
import { mousePlugin } from "./mouse-plugin.ts";
import { p5Plugin } from "./p5-plugin.ts";
import { readFilesPlugin } from "./read-files-plugin.ts";
import { isOwnFile, resolvePlugin } from "./resolve-plugin.ts";
import type { MissingImport } from "./resolve-plugin.ts";
import { syncHandlerPlugin } from "./sync-handler-plugin.ts";

export interface BundledDesign extends Omit<DesignBundle, "version"> {
  sourceMap: string;
}

/** Stands for the module that hands the design's exports over; no such file exists. */
const ENTRY_NAME = "framewright-entry.js";

function entryPlugin(id: string, source: string): Plugin {
  return {
    name: "framewright:entry",
    enforce: "pre",
    resolveId: { filter: { id: /framewright-entry\.js$/ }, handler: () => id },
    load: (loading) => (loading === id ? source : null),
  };
}

/** A function's body cannot say `import.meta`. The new name is as long, so the source map holds. */
function renameImportMeta(code: string): string {
  if (!code.includes("import.meta")) return code;
  let renamed = code;
  // The module's record is at hand, where its tree would take a second to read for p5.
  for (const { start, end } of parseSync("design.js", code).module.importMetas)
    renamed = renamed.slice(0, start) + "import_meta".padEnd(end - start) + renamed.slice(end);
  return renamed;
}

function viteConfig(
  { root, staticFolder }: ProjectFolder,
  entryId: string,
  plugins: PluginOption[],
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
      tsconfigPaths: true,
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
        // Messages name files from here.
        cwd: root,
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

interface Task {
  project: ProjectFolder;
  entry: string;
  onFile: (path: string) => void;
}

/** What only a plug-in or the network could make sense of would fail later, or silently. */
function findLeftOver({ imports }: Rolldown.OutputChunk, css: string): Problem | null {
  if (imports[0] !== undefined) {
    return {
      headline: `Cannot import ${quote(imports[0])}.`,
      detail: "Install it as a package, or load it with await import(…).",
    };
  }
  const rules = css.replace(/\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g, "");
  if (!/@tailwind\s/.test(rules)) return null;
  return {
    headline: "The design's CSS is for Tailwind, whose plug-in is not set up.",
    detail:
      'Run "npm install @tailwindcss/vite", and add vite: { plugins: [tailwindcss()] } to framewright.config.js.',
  };
}

async function bundle(
  { project, entry, onFile }: Task,
  plan: BundlePlan,
): Promise<Script & { sourceMap: string }> {
  const { root } = project;
  const entryId = normalizePath(join(root, ENTRY_NAME));
  // Read for each build: plug-ins keep state, and builds run side by side.
  const { vite = {} } = await readConfig(root, onFile);
  const missing: MissingImport[] = [];
  const plugins = [
    entryPlugin(entryId, plan.source),
    readFilesPlugin(onFile),
    ...plan.plugins,
    syncHandlerPlugin(entry),
    assetPlugin(),
    p5Plugin(),
    mousePlugin(),
    resolvePlugin(entry, plan.supplies, (each) => {
      missing.push(each);
      onFile(resolve(each.importer, "..", each.specifier));
    }),
    ...(vite.plugins ?? []),
    // After the project's own, one of which may be for shaders.
    glslPlugin(),
  ];
  const assertComplete = (): void => {
    if (missing.length === 0) return;
    throw new ProblemError(missingImportProblem(missing, root, plan.supplies.versions));
  };
  const config = mergeConfig(viteConfig(project, entryId, plugins), { ...vite, plugins: [] });
  const results = await build(config).catch((error: unknown) => {
    assertComplete();
    throw new ProblemError(buildProblem(error, root, entry));
  });
  assertComplete();
  const { output } = (results as Rolldown.RolldownOutput[])[0]!;
  const [script] = output;
  const styles = output.find(({ fileName }) => fileName.endsWith(".css"));
  const css = styles?.type === "asset" ? Buffer.from(styles.source).toString() : "";
  const leftOver = findLeftOver(script, css);
  const place = { file: normalizePath(relative(root, entry)) };
  if (leftOver) throw new ProblemError({ ...leftOver, place });
  return { code: renameImportMeta(script.code), css, sourceMap: script.map?.toString() ?? "" };
}

/**
 * Bundles a design with all that it imports into one function body; nothing is written to disk.
 * `onFile` learns of every file that was read or looked for, even when the build then fails.
 */
export async function bundleDesign(
  project: ProjectFolder,
  design: string,
  onFile: (path: string) => void,
): Promise<BundledDesign> {
  const entry = normalizePath(project.entryOf(design));
  const { script, inputs } = await bundleByPlans(
    { root: project.root, entry, inputFiles: project.customInputFiles(), config: project.mechanic },
    (plan) => bundle({ project, entry, onFile }, plan),
  );
  return {
    ...script,
    file: normalizePath(relative(project.root, entry)),
    customInputs: inputs ? { code: inputs.code, css: inputs.css } : undefined,
  };
}
