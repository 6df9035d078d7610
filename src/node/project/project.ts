import { createHash } from "node:crypto";
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { UsageError } from "../../design/problem.ts";
import { quote, suggest } from "../../design/wording.ts";
import type { ProjectInfo } from "../../protocol/project.ts";
import { readConfig } from "./config.ts";
import type { Config } from "./config.ts";

const ENTRY_FILES = ["index.ts", "index.tsx", "index.js", "index.jsx"];

/** A user's project on disk. It lists the designs anew on every call. */
export class ProjectFolder {
  readonly root: string;
  readonly designsFolder: string;
  readonly staticFolder: string;
  readonly #config: Config;

  static async open(path: string): Promise<ProjectFolder> {
    const root = resolve(path);
    if (!statSync(join(root, "functions"), { throwIfNoEntry: false })?.isDirectory()) {
      throw new UsageError(
        `${root} is not a project: it has no functions folder.`,
        "Name the project's folder, or create functions/<name>/index.js in this one.",
      );
    }
    return new ProjectFolder(realpathSync(root), await readConfig(root));
  }

  private constructor(root: string, config: Config) {
    this.root = root;
    this.designsFolder = join(root, "functions");
    this.staticFolder = join(root, "static");
    this.#config = config;
  }

  listDesigns(): string[] {
    const names = existsSync(this.designsFolder) ? readdirSync(this.designsFolder) : [];
    return names
      .filter((name) => !name.startsWith(".") && this.#findEntry(name))
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  }

  /** The path of the design's own file. */
  entryOf(design: string): string {
    const designs = this.listDesigns();
    const entry = designs.includes(design) && this.#findEntry(design);
    if (entry) return entry;
    throw new UsageError(`The project has no design ${quote(design)}.`, suggest(design, designs));
  }

  info(): ProjectInfo {
    return {
      id: createHash("sha256").update(this.root).digest("hex").slice(0, 16),
      name: basename(this.root),
      designs: this.listDesigns(),
      network: this.#config.network,
    };
  }

  #findEntry(design: string): string | undefined {
    return ENTRY_FILES.map((file) => join(this.designsFolder, design, file)).find(existsSync);
  }
}
