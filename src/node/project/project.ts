import { createHash } from "node:crypto";
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { UsageError } from "../../design/problems/problem.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { readMechanicConfig } from "../../mechanic/node/config.ts";
import type { MechanicConfig } from "../../mechanic/node/config.ts";
import type { ProjectInfo } from "../../protocol/project.ts";
import { readConfig } from "./config.ts";
import type { Config } from "./config.ts";

const ENTRY_FILES = ["index.ts", "index.tsx", "index.js", "index.jsx"];

/** The index file of each folder in `parent` that has one, by the folder's name. */
function entriesIn(parent: string): Record<string, string> {
  const names = statSync(parent, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(parent)
    : [];
  const entries = names
    .filter((name) => !name.startsWith("."))
    .map((name) => [name, ENTRY_FILES.map((file) => join(parent, name, file)).find(existsSync)]);
  return Object.fromEntries(entries.filter(([, entry]) => entry));
}

const FONT_FILE = /\.(ttf|otf|woff2?)$/i;
/** It also ends a link that leads back up. */
const DEEPEST_FONT = 5;

/** Hidden files are not served, so they are not listed. */
function fontsIn(folder: string, depth = DEEPEST_FONT): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const { name } = entry;
      if (name.startsWith(".")) return [];
      if (FONT_FILE.test(name)) return [name];
      const below = entry.isFile() || depth === 0 ? [] : fontsIn(join(folder, name), depth - 1);
      return below.map((path) => `${name}/${path}`);
    });
  } catch {
    return [];
  }
}

/** A user's project on disk. It lists the designs anew on every call. */
export class ProjectFolder {
  readonly root: string;
  readonly designsFolder: string;
  readonly inputsFolder: string;
  readonly staticFolder: string;
  readonly mechanic: MechanicConfig;
  readonly #config: Config;

  static async open(path: string): Promise<ProjectFolder> {
    const root = resolve(path);
    const mechanic = await readMechanicConfig(root);
    if (
      !statSync(resolve(root, mechanic.functionsPath), { throwIfNoEntry: false })?.isDirectory()
    ) {
      throw new UsageError(
        `${root} is not a project: it has no ${mechanic.functionsPath} folder.`,
        "Name the project's folder, or create functions/<name>/index.js in this one.",
      );
    }
    return new ProjectFolder(realpathSync(root), await readConfig(root), mechanic);
  }

  private constructor(root: string, config: Config, mechanic: MechanicConfig) {
    this.root = root;
    this.designsFolder = resolve(root, mechanic.functionsPath);
    this.inputsFolder = resolve(root, mechanic.inputsPath);
    this.staticFolder = resolve(root, mechanic.staticPath);
    this.mechanic = mechanic;
    this.#config = config;
  }

  listDesigns(): string[] {
    const rank = (name: string): number => (name === this.#config.firstDesign ? 0 : 1);
    return Object.keys(entriesIn(this.designsFolder)).sort(
      (a, b) => rank(a) - rank(b) || a.localeCompare(b, "en", { numeric: true }),
    );
  }

  /** The path of the design's own file. */
  entryOf(design: string): string {
    const entries = entriesIn(this.designsFolder);
    if (Object.hasOwn(entries, design)) return entries[design]!;
    const fix = suggest(design, this.listDesigns());
    throw new UsageError(`The project has no design ${quote(design)}.`, fix);
  }

  /** The file of each custom input type, by the name of its folder. */
  customInputFiles(): Record<string, string> {
    return entriesIn(this.inputsFolder);
  }

  get statedNetwork(): Config["network"] {
    return this.#config.network;
  }

  info(): ProjectInfo {
    return {
      id: createHash("sha256").update(this.root).digest("hex").slice(0, 16),
      name: basename(this.root),
      designs: this.listDesigns(),
      fonts: fontsIn(this.staticFolder),
      network: this.statedNetwork ?? "all",
    };
  }
}
