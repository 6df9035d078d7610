import { createHash } from "node:crypto";
import { toProblem } from "../../design/problems/problem.ts";
import type { DesignBuild } from "../../protocol/project.ts";
import { keepingNodeEnv } from "../node-env.ts";
import type { ProjectFolder } from "../project/project.ts";

interface Built {
  /** A DesignBuild, as it is served. */
  json: string;
  sourceMap: string;
  /** Of the code, where it built. */
  version: string | null;
}

/** Each design's bundle, made when it is first asked for and kept until a file changes. */
export class BundleCache {
  /** Whether any build has ended in a problem. */
  hasFailed = false;

  readonly #project: ProjectFolder;
  readonly #onFile: (path: string) => void;
  readonly #builds = new Map<string, Promise<Built>>();
  /** Counts changes in `static/`, which a design reads at run time and its code does not show. */
  #staticRevision = 0;

  constructor(project: ProjectFolder, onFile: (path: string) => void = () => {}) {
    this.#project = project;
    this.#onFile = onFile;
  }

  get(design: string): Promise<Built> {
    const built = this.#builds.get(design) ?? this.#build(design);
    this.#builds.set(design, built);
    return built;
  }

  invalidate(changedPath: string): void {
    if (changedPath.startsWith(this.#project.staticFolder)) this.#staticRevision++;
    this.#builds.clear();
  }

  async #build(design: string): Promise<Built> {
    const served = (build: DesignBuild, sourceMap = ""): Built => ({
      json: JSON.stringify(build),
      sourceMap,
      version: "bundle" in build ? build.bundle.version : null,
    });
    try {
      // Vite takes a while to load; by now the server is up and the browser is on its way.
      const { bundleDesign } = await import("./bundle-design.ts");
      const { sourceMap, ...bundle } = await keepingNodeEnv(() =>
        bundleDesign(this.#project, design, this.#onFile),
      );
      const hash = createHash("sha256").update(bundle.code).update(bundle.css).update(sourceMap);
      const version = `${hash.digest("hex").slice(0, 16)}-${this.#staticRevision}`;
      return served({ bundle: { ...bundle, version } }, sourceMap);
    } catch (error) {
      this.hasFailed = true;
      return served({ problem: toProblem(error) });
    }
  }
}
