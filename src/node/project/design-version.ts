import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { dirname, join, normalize } from "node:path";
import type { Manifest } from "../../design/manifest/manifest.ts";
import { BundleCache } from "../bundler/bundle-cache.ts";
import { isProjectFile, SET_UP_FILES } from "../bundler/project-reads.ts";
import { projectFiles } from "../publish/project-files.ts";
import type { FileSource } from "../publish/project-files.ts";
import { folderSite } from "../server/site.ts";
import type { Site } from "../server/site.ts";
import type { ProjectFolder } from "./project.ts";

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch {
    return "missing";
  }
}

/**
 * One design, for as long as the files that it has read stay as they are. Pages are kept by site,
 * so each version has its own. It compares files on demand: a watcher's news would come too late
 * for a program that writes a file and renders at once.
 */
export class DesignVersion implements Site {
  readonly id = randomUUID();
  readonly project: ProjectFolder;
  readonly bundles: BundleCache;
  /** Once a page has described the design. */
  manifest: Manifest | undefined;

  readonly #site: Site;
  readonly #stamps = new Map<string, string>();

  constructor(project: ProjectFolder) {
    this.project = project;
    this.bundles = new BundleCache(project, (id) => {
      const path = normalize(id);
      if (isProjectFile(path)) this.#note(path);
      // A new file may join those of a glob.
      if (dirname(path).startsWith(join(project.designsFolder, "/"))) this.#note(dirname(path));
    });
    this.#site = folderSite(project, this.bundles);
    for (const name of SET_UP_FILES) this.#note(join(project.root, name));
    this.#note(project.inputsFolder);
  }

  /** A build that failed is never current: the cure may lie in a file that it did not read. */
  isCurrent(): boolean {
    return (
      !this.bundles.hasFailed && [...this.#stamps].every(([path, stamp]) => stampOf(path) === stamp)
    );
  }

  /** What a worker needs. There is no telling which static files it reads, so all of them count. */
  async files(design: string): Promise<Map<string, FileSource>> {
    const files = await projectFiles(this.project, [design], this.bundles);
    this.#note(this.project.staticFolder);
    for (const source of files.values())
      if ("path" in source)
        for (const path of [source.path, dirname(source.path)]) this.#note(path);
    return files;
  }

  prepare(design: string): void {
    this.#site.prepare?.(design);
  }

  send(response: ServerResponse, path: string): Promise<void> {
    if (path.startsWith("static/"))
      this.#note(join(this.project.staticFolder, path.slice("static/".length)));
    return this.#site.send(response, path);
  }

  #note(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }
}
