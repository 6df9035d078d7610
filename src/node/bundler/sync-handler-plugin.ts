import { parseSync, Visitor } from "vite";
import type { ESTree, Plugin } from "vite";

type AnyFunction = ESTree.Function | ESTree.ArrowFunctionExpression;

function contains(outer: ESTree.Span, inner: ESTree.Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Where the `async` of a handler that never awaits is, or null. */
function findIdleAsync(program: ESTree.Program): number | null {
  const functions: AnyFunction[] = [];
  const awaits: ESTree.Span[] = [];
  const handlers: ESTree.Span[] = [];
  new Visitor({
    ArrowFunctionExpression: (node) => void functions.push(node),
    FunctionExpression: (node) => void functions.push(node),
    FunctionDeclaration(node) {
      functions.push(node);
      if (node.id?.name === "handler") handlers.push(node);
    },
    VariableDeclarator({ id, init }) {
      const isHandler = id.type === "Identifier" && id.name === "handler";
      // A function that is passed to another may have to return a promise.
      if (isHandler && init && init.type !== "CallExpression") handlers.push(init);
    },
    VariableDeclaration(node) {
      if (node.kind === "await using") awaits.push(node);
    },
    AwaitExpression: (node) => void awaits.push(node),
    ForOfStatement(node) {
      if (node.await) awaits.push(node);
    },
  }).visit(program);

  // Functions are listed outermost first.
  const handler = functions.find(
    (node) =>
      handlers.some((span) => contains(span, node)) &&
      !functions.some((outer) => outer !== node && contains(outer, node)),
  );
  if (!handler?.async) return null;
  const isAwaiting = awaits.some(
    (node) => functions.findLast((f) => contains(f, node)) === handler,
  );
  return isAwaiting ? null : handler.start;
}

/**
 * Drops `async` from a handler that never awaits. React then gets its elements in the same render
 * as its hooks, so refs are set when its effects run. To the other engines it makes no difference.
 */
export function syncHandlerPlugin(entry: string): Plugin {
  return {
    name: "framewright:sync-handler",
    enforce: "pre",
    transform(code, id) {
      if (id !== entry || !code.includes("async")) return null;
      const at = findIdleAsync(
        parseSync(id, code, id.endsWith(".js") ? { lang: "jsx" } : {}).program,
      );
      if (at === null || !code.startsWith("async", at)) return null;
      // Spaces take its place, so every position stays the same.
      return { code: code.slice(0, at) + code.slice(at).replace("async", "     "), map: null };
    },
  };
}
