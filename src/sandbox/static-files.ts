import type { SandboxMessage } from "../protocol/messages.ts";
import { openStaticFile } from "./images/open-image.ts";

export interface StaticFile {
  blob: Blob;
  /** An object URL of the sandbox's own origin, so it taints no canvas. */
  url: string;
}

/** Some bytes of a file of `size` bytes; or all of them, from a server that sends no ranges. */
export interface StaticPart {
  blob: Blob;
  size: number;
}

/** The path below `static/` that a URL names, or null if it points elsewhere. */
export function staticPath(url: string): string | null {
  if (/^(data|blob):|^#/.test(url) || !URL.canParse(url, document.baseURI)) return null;
  const { origin, pathname } = new URL(url, document.baseURI);
  const studio = new URL(".", document.baseURI);
  if (origin !== studio.origin) return null;
  // A published studio may itself lie below a folder named static.
  const isRelative = pathname.startsWith(`${studio.pathname}static/`);
  const path = /\/static\/(.+)/.exec(
    pathname.slice(isRelative ? studio.pathname.length - 1 : 0),
  )?.[1];
  if (path === undefined) return null;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export function missingStaticFile(path: string): string {
  return `There is no /static/${path}: check the name against the project's static folder.`;
}

/** The project's `static/` folder. The sandbox cannot read from the server, so the host does. */
export class StaticFiles {
  /** For those who keep what they have read in parts. */
  onForget = (): void => {};

  readonly #post: (message: SandboxMessage) => void;
  readonly #waiting = new Map<number, (part: StaticPart | null) => void>();
  #files = new Map<string, Promise<StaticFile | null>>();
  #arrived = new Map<string, StaticFile>();
  #lastId = 0;

  constructor(post: (message: SandboxMessage) => void) {
    this.#post = post;
  }

  /** Null where there is no such file. It rejects for an image that is cut off or is none. */
  get(path: string): Promise<StaticFile | null> {
    const file = this.#files.get(path) ?? this.#fetch(path);
    this.#files.set(path, file);
    return file;
  }

  /** The file, if an earlier `get` has brought it. */
  peek(path: string): StaticFile | undefined {
    return this.#arrived.get(path);
  }

  /** For a file that is too large to fetch whole. Null where there is no such file. */
  getPart(path: string, range?: { start: number; end: number }): Promise<StaticPart | null> {
    const id = ++this.#lastId;
    return new Promise((resolve) => {
      this.#waiting.set(id, resolve);
      this.#post({ type: "static", id, path, range });
    });
  }

  receive(id: number, blob: Blob | null, size = blob?.size ?? 0): void {
    this.#waiting.get(id)?.(blob && { blob, size });
    this.#waiting.delete(id);
  }

  forget(): void {
    for (const { url } of this.#arrived.values()) URL.revokeObjectURL(url);
    this.#files = new Map();
    this.#arrived = new Map();
    this.onForget();
  }

  async #fetch(path: string): Promise<StaticFile | null> {
    const arrived = this.#arrived;
    const sent = await this.getPart(path);
    if (!sent) return null;
    const blob = await openStaticFile(path, sent.blob);
    const file = { blob, url: URL.createObjectURL(blob) };
    arrived.set(path, file);
    return file;
  }
}
