// What a page imports at once comes as a file or two. It would else be fifty small ones.
import { dirname, resolve } from "node:path";
import { normalizePath } from "vite";
import type { Rolldown } from "vite";

export const PAGE_SCRIPTS = {
  studio: "index.html",
  headless: "src/host/headless/main.ts",
  player: "src/host/web-player/page/main.ts",
};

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
  group("shared", (graph) => {
    const others = importsOf(graph, [headless, player], { onDemand: true });
    return [...importsOf(graph, [studio])].filter((id) => others.has(id));
  }),
  group("app", (graph) => [...importsOf(graph, [studio])]),
];
