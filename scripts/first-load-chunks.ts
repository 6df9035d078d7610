// What a page imports at once comes as a file or two. It would else be fifty small ones.
import { dirname, resolve } from "node:path";
import { normalizePath } from "vite";
import type { Plugin, Rolldown } from "vite";

export const PAGE_SCRIPTS = {
  studio: "index.html",
  headless: "src/host/headless/main.ts",
  player: "src/host/web-player/page/main.ts",
};

/** The studio's script loads this as soon as it has set the sandbox going. */
const INTERFACE = "app/shell/mount-studio.tsx";

/** Every page reads these as soon as its script runs. */
export const PROJECT_PRELOADS = ["sandbox.js", "project/info.json"]
  .map((path) => `<link rel="preload" as="fetch" crossorigin href="${path}">`)
  .join("");

type Graph = Rolldown.ChunkingContext;

function importsOf(graph: Graph, paths: string[], { onDemand = false } = {}): Set<string> {
  const reached = new Set(paths.map((path) => normalizePath(resolve(path))));
  for (const id of reached) {
    const { importedIds = [], dynamicallyImportedIds = [] } = graph.getModuleInfo(id) ?? {};
    for (const other of [...importedIds, ...(onDemand ? dynamicallyImportedIds : [])])
      reached.add(other);
  }
  return reached;
}

function group(name: string, find: (graph: Graph) => string[]): Rolldown.CodeSplittingGroup {
  let members: Set<string> | undefined;
  return {
    debugName: name,
    name: (id, graph) => ((members ??= new Set(find(graph))).has(id) ? name : null),
  };
}

const { studio, headless, player } = PAGE_SCRIPTS;

/** A module goes to the first group that has it, and takes along what it imports. */
export const firstLoadGroups = [
  group("host", (graph) =>
    [...importsOf(graph, [player])].filter((id) => !id.includes(dirname(player))),
  ),
  group("start", (graph) => [...importsOf(graph, [studio])]),
  group("shared", (graph) => {
    const others = importsOf(graph, [headless, player], { onDemand: true });
    return [...importsOf(graph, [INTERFACE])].filter((id) => others.has(id));
  }),
  group("app", (graph) => [...importsOf(graph, [INTERFACE])]),
];

/** Has the studio's page ask for all of its first load at once. */
export const studioPreloadsPlugin: Plugin = {
  name: "studio-preloads",
  transformIndexHtml(html, { bundle = {} }) {
    const links = Object.keys(bundle)
      .filter((path) => /^assets\/(shared|app|mount-studio)-[\w-]{8}\.(js|css)$/.test(path))
      .map((path) => {
        const relation = path.endsWith(".css") ? "stylesheet" : "modulepreload";
        return `<link rel="${relation}" crossorigin href="./${path}">`;
      });
    return html.replace("</head>", `${PROJECT_PRELOADS}${links.join("")}</head>`);
  },
};
