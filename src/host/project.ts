import { createStore } from "zustand/vanilla";
import { ProblemError } from "../design/problems/problem.ts";
import type { DesignBuild, DesignBundle, ProjectInfo } from "../protocol/project.ts";

export interface ProjectState {
  info: ProjectInfo | null;
  /** The server does not answer; the project keeps trying. */
  isOffline: boolean;
}

const RECONNECT_MS = 1000;

async function get(url: string, headers: Record<string, string> = {}): Promise<Response> {
  const response = await fetch(url, { cache: "no-cache", headers }).catch(() => null);
  if (response?.ok) return response;
  throw new ProblemError({
    headline: "The studio cannot reach its server.",
    detail: "Check the connection, and that the server is still running.",
  });
}

/** The project as the server offers it. Every URL is relative, so any sub-path works. */
export class Project {
  readonly store = createStore<ProjectState>(() => ({ info: null, isOffline: false }));
  readonly #changeListeners = new Set<() => void>();
  readonly #sandboxScripts = new Map<string, Promise<string>>();
  #reading: Promise<ProjectInfo> | null = null;

  /** Reads the project, and follows its files for as long as the page is open. */
  watch(): void {
    const retry = (): void => {
      this.store.setState({ isOffline: true });
      setTimeout(() => this.watch(), RECONNECT_MS);
    };
    const refresh = (): void => {
      this.readInfo().catch(() => this.store.setState({ isOffline: true }));
      for (const listener of this.#changeListeners) listener();
    };
    this.readInfo().then(({ isPublished }) => {
      if (isPublished) return;
      const socket = new WebSocket(
        new URL("project/changes", document.baseURI).href.replace(/^http/, "ws"),
      );
      // Whatever changed before the socket opened was missed.
      socket.onopen = socket.onmessage = refresh;
      socket.onclose = retry;
    }, retry);
  }

  /** Calls back when any file may have changed. */
  onChange(listener: () => void): () => void {
    this.#changeListeners.add(listener);
    return () => this.#changeListeners.delete(listener);
  }

  /** As it was last read, or is being read. */
  async currentInfo(): Promise<ProjectInfo> {
    return this.store.getState().info ?? this.#reading ?? this.readInfo();
  }

  readInfo(): Promise<ProjectInfo> {
    return (this.#reading = this.#fetchInfo().finally(() => (this.#reading = null)));
  }

  async #fetchInfo(): Promise<ProjectInfo> {
    const fresh = (await (await get("project/info.json")).json()) as ProjectInfo;
    const { info } = this.store.getState();
    const isSame = JSON.stringify(fresh) === JSON.stringify(info);
    this.store.setState({ info: isSame ? info : fresh, isOffline: false });
    return fresh;
  }

  async readBundle(design: string): Promise<DesignBundle> {
    const response = await get(`project/designs/${encodeURIComponent(design)}.json`);
    const build = (await response.json()) as DesignBuild;
    if ("problem" in build) throw new ProblemError(build.problem);
    return build.bundle;
  }

  async readSourceMap(design: string): Promise<string> {
    return (await get(`project/designs/${encodeURIComponent(design)}.map`)).text();
  }

  async readStatic(path: string): Promise<Blob | null> {
    return (await this.readStaticPart(path))?.blob ?? null;
  }

  /**
   * The bytes of that range, and the size of the whole file. A server that sends no ranges gives it
   * all. `path` comes from design code: whatever it says, only a file below `static/` is fetched.
   */
  async readStaticPart(
    path: string,
    range?: { start: number; end: number },
  ): Promise<{ blob: Blob; size: number } | null> {
    const parts = path.split("/").filter(Boolean);
    if (parts.some((part) => part.startsWith(".") || part.includes("\\"))) return null;
    try {
      const url = `static/${parts.map(encodeURIComponent).join("/")}`;
      const response = await get(url, range && { Range: `bytes=${range.start}-${range.end - 1}` });
      const blob = await response.blob();
      const size = Number(response.headers.get("Content-Range")?.split("/")[1] ?? blob.size);
      return { blob, size };
    } catch {
      return null;
    }
  }

  readSandboxScript(path = "sandbox.js"): Promise<string> {
    const script = this.#sandboxScripts.get(path) ?? get(path).then((response) => response.text());
    this.#sandboxScripts.set(path, script);
    script.catch(() => this.#sandboxScripts.delete(path));
    return script;
  }
}
