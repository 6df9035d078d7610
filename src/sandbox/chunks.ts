// What `import()` does in the built sandbox: see scripts/sandbox-chunks-plugin.ts.
import type { SandboxMessage } from "../protocol/messages.ts";

export interface ChunkModule {
  exports: object;
  /** Fetches a chunk and those that it needs, so that `require` has them at hand. */
  load?: (path: string) => Promise<void>;
  require?: (path: string) => object;
}

type Factory = (module: ChunkModule, exports: object, require: (path: string) => object) => void;

/** A `require` that no `import()` stands behind. */
const REQUIRED = /(?<!\.then\(\(\)=>[\w$.(]*)\brequire\("\.\/(sandbox-[\w.-]+\.js)"\)/g;
// oxlint-disable-next-line no-eval -- the sandbox's own code, which the host has sent as text
const evaluate = globalThis.eval;

function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/**
 * A chunk shares its imports with the first script. It runs after the globals have been put on the
 * frame clock, and the stepper does not wait for it unless its importer says so.
 */
export class Chunks {
  readonly #post: (message: SandboxMessage) => void;
  readonly #modules = new Map<string, ChunkModule>();
  readonly #sources = new Map<string, Promise<string | null>>();
  readonly #waiting = new Map<string, (code: string | null) => void>();
  readonly #arrived = new Map<string, string>();

  constructor(entry: ChunkModule, post: (message: SandboxMessage) => void) {
    this.#post = post;
    this.#register("sandbox.js", entry);
  }

  receive(name: string, code: string | null): void {
    this.#waiting.get(name)?.(code);
    this.#waiting.delete(name);
  }

  #register(name: string, module: ChunkModule): ChunkModule {
    module.load = (path) => this.#fetch(fileName(path), new Set());
    module.require = (path) => this.#require(path);
    this.#modules.set(name, module);
    return module;
  }

  async #fetch(name: string, seen: Set<string>): Promise<void> {
    if (seen.has(name) || this.#modules.has(name)) return;
    seen.add(name);
    const source = this.#sources.get(name) ?? this.#ask(name);
    this.#sources.set(name, source);
    const code = await source;
    if (code === null) {
      this.#sources.delete(name);
      throw new Error("A part of Framewright did not load. Check the connection, and reload.");
    }
    this.#arrived.set(name, code);
    await Promise.all([...code.matchAll(REQUIRED)].map(([, other]) => this.#fetch(other!, seen)));
  }

  #ask(name: string): Promise<string | null> {
    return new Promise((resolve) => {
      this.#waiting.set(name, resolve);
      this.#post({ type: "chunk", name });
    });
  }

  #require(path: string): object {
    const name = fileName(path);
    const known = this.#modules.get(name);
    if (known) return known.exports;
    const module = this.#register(name, { exports: {} });
    const code = this.#arrived.get(name)!;
    const factory = evaluate(`(module,exports,require)=>{${code}\n}`) as Factory;
    factory(module, module.exports, module.require!);
    return module.exports;
  }
}
