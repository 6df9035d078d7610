import type { Plugin } from "vite";

/** Hoisted, so it takes the place of the global in that module alone, and moves no position. */
const OFFLINE_FETCH = `
function fetch(...args) {
  const url = String(args[0]);
  const isTranslation = url === "./" + navigator.language + ".json" || /\\/npm\\/p5@[^/]+\\/translations\\//.test(url);
  return isTranslation ? Promise.resolve(new Response(null, { status: 404 })) : globalThis.fetch(...args);
}`;

const POLYFILL_REQUIRE = /[\w$]+\(["']core-js\/modules\/([\w.-]+)["']\)/g;

/** The only polyfill of p5 1 that adds to today's browsers. What it adds outlives the run. */
const COLLECTION_FOR_EACH = "web.dom-collections.for-each";

/** Every run evaluates p5 anew, and two thirds of that time would go on testing the browser's features. */
function withoutPolyfills(code: string): string {
  return code.replace(POLYFILL_REQUIRE, (call, name) =>
    name === COLLECTION_FOR_EACH ? `void(HTMLCollection.prototype.forEach||${call})` : "void 0",
  );
}

/** p5 1 sets this before its modules add their functions. */
const EARLY_MEMBER = /(?<![\w$.])([\w$]+)\.prototype(?=\._preloadMethods ?=[^=])/;

/**
 * V8 lays a prototype out anew for each member that it gains, unless it has over 1,020. For p5's
 * hundreds that is most of an evaluation's garbage. So the prototype is padded while p5 loads, and
 * then gives way to a copy without the padding, on which calls are quick.
 */
const PADDING = `
var __p5;
function __padded(p5) {
  if (!Object.getOwnPropertyDescriptor(p5, "prototype").writable) return p5.prototype;
  for (let count = 0; count < 1021; count++) p5.prototype[Symbol()] = 0;
  return (__p5 = p5).prototype;
}
if (__p5) {
  const copy = Object.create(null);
  for (const name of Object.getOwnPropertyNames(__p5.prototype))
    Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(__p5.prototype, name));
  for (const [name, owner] of Object.entries(copy._preloadMethods))
    if (owner === __p5.prototype) copy._preloadMethods[name] = copy;
  __p5.prototype = Object.setPrototypeOf(copy, Object.prototype);
}`;

/** In these releases only `_preloadMethods` holds on to the prototype as p5 loads. Others may differ. */
const MAY_BE_PADDED = /^\/\*! p5\.js v1\.11\./;

function withPadding(code: string): string {
  return MAY_BE_PADDED.test(code) ? code.replace(EARLY_MEMBER, "__padded($1)") + PADDING : code;
}

/**
 * p5 asks the network for its error messages in other languages as it loads, and has no switch for
 * that. Lines keep their numbers.
 */
export function p5Plugin(): Plugin {
  return {
    name: "framewright:p5",
    transform: {
      filter: {
        id: /\/node_modules\/p5(-2)?\/.*\.js$|\/p5(\.esm)?(\.min)?\.js$/,
        code: "/translations/",
      },
      handler: (code) => ({ code: withPadding(withoutPolyfills(code)) + OFFLINE_FETCH, map: null }),
    },
  };
}
