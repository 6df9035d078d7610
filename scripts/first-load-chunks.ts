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

const FONT = /inter-latin-wght/;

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
  group("export", (graph) =>
    [...importsOf(graph, [headless])].filter((id) => !id.includes(dirname(headless))),
  ),
];

/** Has the studio's page ask for all of its first load at once. */
export const studioPreloadsPlugin: Plugin = {
  name: "studio-preloads",
  transformIndexHtml(html, { bundle = {} }) {
    const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
    const needed = new Set(chunks.filter((chunk) => chunk.facadeModuleId?.endsWith(INTERFACE)));
    for (const { imports } of needed)
      for (const chunk of chunks) if (imports.includes(chunk.fileName)) needed.add(chunk);
    const sheets = [...needed].flatMap(({ viteMetadata }) => [...viteMetadata!.importedCss]);
    const link = (kind: string) => (path: string) =>
      html.includes(path) ? "" : `<link ${kind} crossorigin href="./${path}">`;
    const links = [
      ...[...needed].map(({ fileName }) => fileName).map(link('rel="modulepreload"')),
      ...sheets.map(link('rel="stylesheet"')),
      ...Object.keys(bundle)
        .filter((path) => FONT.test(path))
        .map(link('rel="preload" as="font"')),
    ];
    return html.replace("</head>", `${PROJECT_PRELOADS}${links.join("")}</head>`);
  },
};
