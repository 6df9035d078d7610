import { listen } from "../natives.ts";
import { silenceBrowserEvent } from "./animation-events.ts";
import { installCanvasContexts } from "./canvas-contexts.ts";
import { activeEnvironment } from "./environment.ts";
import type { Environment } from "./environment.ts";
import { watchMarkup } from "./markup-files.ts";
import { installObservers } from "./observers/install.ts";
import { defineGetter, wrapMethod } from "./patch.ts";

/** A sandbox never gets these. p5 asks at each run, and the browser's refusal is slow and fills the console. */
const SENSOR_EVENTS = ["devicemotion", "deviceorientation"];

/** The real storage throws in a sandbox, and some libraries touch it as they load. */
function memoryStorage(): Storage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value: unknown) => void items.set(key, String(value)),
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
  };
}

/** Makes the window look the same to a design on every monitor, in the preview and in an export. */
export function installPageGlobals(): void {
  defineGetter(window, "devicePixelRatio", () => 1);
  defineGetter(window, "innerWidth", () => activeEnvironment().viewport.width);
  defineGetter(window, "innerHeight", () => activeEnvironment().viewport.height);
  defineGetter(document, "hidden", () => false);
  defineGetter(document, "visibilityState", () => "visible");
  for (const type of ["resize", "visibilitychange"]) {
    listen(type, silenceBrowserEvent, { capture: true });
  }
  installObservers();
  installCanvasContexts(() => activeEnvironment().contexts);
  for (const target of [window, document, document.body] as EventTarget[]) {
    wrapMethod(target, "addEventListener", (add) => {
      return (...args: Parameters<EventTarget["addEventListener"]>) => {
        if (SENSOR_EVENTS.includes(args[0])) return;
        add.apply(target, args);
        activeEnvironment().onDispose(() => target.removeEventListener(...args));
      };
    });
  }
}

/** Gives the environment a clean page, and takes away what the design adds to it when it ends. */
export function lendPage(environment: Environment): void {
  for (const name of ["localStorage", "sessionStorage"]) {
    const storage = memoryStorage();
    defineGetter(window, name, () => storage);
  }
  watchMarkup(environment);
  const { documentElement, head, body, fonts } = document;
  documentElement.lang = environment.region.locale;
  const globals = new Set(Object.keys(window));
  const nodes = new Set([...documentElement.childNodes, ...head.childNodes]);
  const faces = new Set(fonts);
  environment.onDispose(() => {
    body.replaceChildren();
    for (const node of [...documentElement.childNodes, ...head.childNodes]) {
      if (!nodes.has(node)) node.remove();
    }
    for (const element of [documentElement, body]) {
      for (const name of element.getAttributeNames()) element.removeAttribute(name);
    }
    document.adoptedStyleSheets = [];
    for (const face of Array.from(fonts)) if (!faces.has(face)) fonts.delete(face);
    for (const name of Object.keys(window)) {
      if (!globals.has(name)) Reflect.deleteProperty(window, name);
    }
  });
}
