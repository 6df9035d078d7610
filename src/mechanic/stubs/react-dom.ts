// What Mechanic's React 17 has in react-dom, and React 19 has not.
import type { ReactNode } from "react";
import type { flushSync } from "react-dom";
import type { createRoot, Root } from "react-dom/client";

interface ReactDom {
  flushSync: typeof flushSync;
  render?: unknown;
  __DOM_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE: {
    findDOMNode: (instance: unknown) => unknown;
  };
}

/** `loadClient` is called late, since that module needs this one. */
export function addOldFunctions(
  reactDom: ReactDom,
  loadClient: () => { createRoot: typeof createRoot },
): void {
  if (reactDom.render) return;
  const roots = new WeakMap<Element, Root>();
  const render = (element: ReactNode, container: Element, onRendered?: () => void): void => {
    const root = roots.get(container) ?? loadClient().createRoot(container);
    roots.set(container, root);
    reactDom.flushSync(() => root.render(element));
    // Called from an effect, React renders once that effect is over.
    if (onRendered) queueMicrotask(onRendered);
  };
  Object.assign(reactDom, {
    render,
    hydrate: render,
    unmountComponentAtNode(container: Element): boolean {
      roots.get(container)?.unmount();
      return roots.delete(container);
    },
    findDOMNode(instance: unknown): unknown {
      if (instance == null || instance instanceof Node) return instance ?? null;
      const internals = reactDom.__DOM_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
      return internals.findDOMNode(instance);
    },
  });
}
