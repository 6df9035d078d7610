// A page for each entry point. A declaration is printed once, and other pages link to it.
import { compareText, entryPointsOf } from "../declarations.ts";
import type { Declared, Export, Meaning, Module } from "../declarations.ts";
import { basesOf, codeBlock, isInternal, signatureOf, summaryOf } from "./signatures.ts";

export interface Page {
  file: string;
  title: string;
  summary: string;
  parts: string[];
}

interface Place {
  file: string;
  heading: string;
  anchor: string;
}

/** In the order of the reference. What several entry points export stands on the first one's page. */
const SUMMARIES = {
  "framewright/canvas":
    "The [canvas engine](../engines.md#canvas), and the types of every [design](../designs.md).",
  "framewright/svg": "The [SVG engine](../engines.md#svg).",
  "framewright/react": "The [React engine](../engines.md#react).",
  "framewright/p5": "The [p5 engine](../p5.md).",
  "framewright/webgl": "The [WebGL engine](../webgl.md).",
  "framewright/gl": "The [WebGL toolkit](../gl.md).",
  "framewright/math": "[Vectors, matrices and shapes](../gl.md#maths).",
  framewright: "[Rendering from Node](../node-api.md).",
  "framewright/player": "Types for the [player's element](../player.md).",
  "framewright/assets":
    "Types for the [files that a design imports](../libraries.md#importing-files).",
};

const KINDS = {
  Functions: "TSDeclareFunction",
  Classes: "ClassDeclaration",
  Constants: "VariableDeclaration",
};

const code = (text: string): string => `\`${text}\``;
const byName = (a: { name: string }, b: { name: string }): number =>
  compareText(a.name.toLowerCase(), b.name.toLowerCase());

function kindOf({ nodes }: Declared): string {
  return Object.keys(KINDS).find((kind) => KINDS[kind] === nodes[0].type) ?? "Types";
}

function mentionsOf(meanings: Declared[]): Declared[] {
  const found = new Set<Meaning>();
  for (const meaning of meanings) signatureOf(meaning, meaning.name, (other) => found.add(other));
  return [...found]
    .filter((other) => other.kind === "declared")
    .filter((other) => !meanings.includes(other) && !isInternal(summaryOf(other)));
}

function importableEndingsOf(file: Module): string[] {
  const ambients = file.ambients(() => undefined);
  return ambients.flatMap((text) => /^declare module "\*(\.\w+)"/.exec(text)?.[1] ?? []).sort();
}

class LibraryPage {
  readonly file: string;
  readonly #title: string;
  readonly #module: Module;
  readonly #places: Map<Declared, Place>;
  readonly #exports: Export[];
  /** By heading, in the page's order. A namespace has many declarations under one. */
  readonly #exported = new Map<string, Declared[]>();
  readonly #mentioned: Declared[] = [];
  readonly #anchors = new Set<string>();

  constructor(title: string, module: Module, places: Map<Declared, Place>) {
    this.file = `${title.split("/")[1] ?? "node"}.md`;
    this.#title = title;
    this.#module = module;
    this.#places = places;
    this.#exports = module.exports().sort(byName);
    for (const { name, meaning } of this.#exports) {
      if (meaning.kind !== "declared" || name === "default" || places.has(meaning)) continue;
      const [heading] = name.split(".");
      const fellows = this.#exported.get(heading) ?? [];
      places.set(meaning, places.get(fellows[0]) ?? this.#newPlace(heading));
      this.#exported.set(heading, [...fellows, meaning]);
    }
  }

  /** Takes in what its signatures name and no page has. Every page must have its exports by then. */
  adoptMentioned(): void {
    const all = [...this.#exported.values()].flat();
    for (const meaning of all) {
      const fresh = mentionsOf([meaning]).filter(
        (other) => !this.#places.has(other) && !all.includes(other),
      );
      all.push(...fresh);
      this.#mentioned.push(...fresh);
    }
    for (const meaning of this.#mentioned.sort(byName))
      this.#places.set(meaning, this.#newPlace(meaning.name));
  }

  async write(): Promise<Page> {
    const exported = [...this.#exported].map(([name, meanings]) => this.#section(name, meanings));
    const mentioned = this.#mentioned.map((meaning) => this.#section(meaning.name, [meaning]));
    const parts = this.#contents();
    if (exported.length > 0) parts.push("## Exports", ...(await Promise.all(exported)));
    if (mentioned.length > 0) {
      const note = "The signatures above name these. They cannot be imported.";
      parts.push("## Other types", note, ...(await Promise.all(mentioned)));
    }
    return { file: this.file, title: this.#title, summary: SUMMARIES[this.#title], parts };
  }

  /** A heading that a page has twice gets a number in its anchor. */
  #newPlace(heading: string): Place {
    let anchor = heading.toLowerCase();
    for (let n = 1; this.#anchors.has(anchor); n++) anchor = `${heading.toLowerCase()}-${n}`;
    this.#anchors.add(anchor);
    return { file: this.file, heading, anchor };
  }

  #link(meaning: Declared): string {
    const { file, heading, anchor } = this.#places.get(meaning)!;
    return `[${code(heading)}](${file === this.file ? "" : file}#${anchor})`;
  }

  #contents(): string[] {
    const lists = new Map<string, Set<string>>();
    const add = (label: string, item: string): void =>
      void lists.set(label, (lists.get(label) ?? new Set()).add(item));
    for (const { name, meaning } of this.#exports) {
      if (meaning.kind === "foreign") add(`From ${meaning.from}`, code(name));
      else if (name === "default") add("Default export", "the engine, for `settings.engine`");
      else add(name.includes(".") ? "Namespaces" : kindOf(meaning), this.#link(meaning));
    }
    for (const ending of importableEndingsOf(this.#module)) add("Files", code(ending));
    const lines = [...lists].map(([label, items]) => `- **${label}:** ${[...items].join(", ")}`);
    return [lines.sort().join("\n")];
  }

  async #section(heading: string, meanings: Declared[]): Promise<string> {
    const isNamespace = meanings.length > 1;
    const signatures = meanings.map((meaning) =>
      signatureOf(meaning, isNamespace ? meaning.name : heading, () => {}, isNamespace),
    );
    const bases = basesOf(meanings[0]);
    const inherited = bases
      .filter(({ members }) => members.length > 0)
      .map(({ base, members }) => `From ${this.#link(base)}: ${members.map(code).join(", ")}.`);
    const others = mentionsOf(meanings).filter(
      (other) => !bases.some(({ base }) => base === other),
    );
    const parts = [
      `### ${heading}`,
      isNamespace ? "" : summaryOf(meanings[0]),
      await codeBlock(signatures.join("\n")),
      ...inherited,
      others.length > 0 ? `See ${others.map((other) => this.#link(other)).join(", ")}.` : "",
    ];
    return parts.filter(Boolean).join("\n\n");
  }
}

export function libraryPages(root: string): Promise<Page[]> {
  const order = Object.keys(SUMMARIES);
  const entries = entryPointsOf(root).filter(({ file }) => file);
  const unknown = entries.find(({ name }) => !order.includes(name));
  if (unknown) throw new Error(`${unknown.name} needs a line in SUMMARIES.`);
  const places = new Map<Declared, Place>();
  const pages = entries
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    .map(({ name, file }) => new LibraryPage(name, file!, places));
  for (const page of pages) page.adoptMentioned();
  return Promise.all(pages.map((page) => page.write()));
}
