// Reads emitted declaration files, for the report of the public API and for its reference.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseSync, type ESTree } from "vite";

/** What a name stands for: declarations of ours, a whole module of ours, or another package's export. */
export type Meaning =
  | { kind: "declared"; name: string; file: Module; nodes: ESTree.Node[] }
  | { kind: "module"; file: Module }
  | { kind: "foreign"; name: string; from: string };

export type Declared = Meaning & { kind: "declared" };

/** Gives a node's text where it is to differ from the source's. */
export type Rewrite = (node, print: (child) => string, file: Module) => string | undefined;

export interface Export {
  /** Dotted, for a member of a namespace. */
  name: string;
  meaning: Exclude<Meaning, { kind: "module" }>;
  isType: boolean;
}

const MEMBER_LISTS = { ClassBody: "body", TSInterfaceBody: "body", TSTypeLiteral: "members" };
const TYPE_NODES = ["TSInterfaceDeclaration", "TSTypeAliasDeclaration"];
const modules = new Map<string, Module>();

export const nameOf = (node) => node.name ?? node.value;

function childrenOf(node) {
  return Object.values<ESTree.Node>(node)
    .flat()
    .filter((child) => typeof child?.type === "string")
    .sort((a, b) => a.start - b.start);
}

function isPrivate({ key, kind, accessibility }) {
  return (
    key?.type === "PrivateIdentifier" || (accessibility === "private" && kind !== "constructor")
  );
}

/** Those of a class's body, an interface's or an object type, without the private ones. */
export function membersOf(node): ESTree.Node[] | undefined {
  return node[MEMBER_LISTS[node.type]]?.filter((member) => !isPrivate(member));
}

export function compareText(a: string, b: string) {
  return Number(a > b) - Number(a < b);
}

export function moduleAt(path: string): Module {
  const file = path.replace(/(\.d)?\.[jt]sx?$/, ".d.ts");
  if (!existsSync(file)) throw new Error(`${file} is missing. Run "npm run build".`);
  if (!modules.has(file)) modules.set(file, new Module(file));
  return modules.get(file)!;
}

/** What the built package at `root` exports, in package.json's order. JSON has no `file`. */
export function entryPointsOf(root: string): { name: string; file: Module | null }[] {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.keys(exports).map((entry) => {
    const target = exports[entry].types ?? exports[entry].default ?? exports[entry];
    const file = target.endsWith(".json") ? null : moduleAt(join(root, target));
    return { name: `framewright${entry.slice(1)}`, file };
  });
}

export class Module {
  readonly #path: string;
  readonly #text: string;
  readonly #statements: ESTree.Node[];
  readonly #docComments: { value: string; end: number }[];
  readonly #declared = new Map<string, Declared>();
  // Looked up late, because modules may import each other.
  readonly #imports = new Map<string, () => Meaning>();
  readonly #exports = new Map<string, () => Meaning>();
  readonly #wholeExports: string[] = [];

  constructor(path: string) {
    this.#path = path;
    let text = readFileSync(path, "utf8");
    const { program, comments, errors } = parseSync(path, text);
    if (errors[0]) throw new Error(`${path}: ${errors[0].message}`);
    for (const { start, end } of comments)
      text = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
    this.#text = text;
    this.#statements = program.body;
    this.#docComments = comments.filter(({ type, value }) => type === "Block" && value[0] === "*");
    for (const statement of program.body) this.#read(statement);
  }

  /** Its `declare module` and `declare global` blocks, and those of the files that it references. */
  ambients(rewrite: Rewrite): string[] {
    const references = readFileSync(this.#path, "utf8").matchAll(/<reference (\w+)="(.+?)"/g);
    return [
      ...[...references].flatMap(([, kind, target]) =>
        kind === "path"
          ? this.#neighbour(target).ambients(rewrite)
          : `reference ${kind} "${target}"`,
      ),
      ...this.#statements
        .filter(({ type, id, global }) => type === "TSModuleDeclaration" && (global || id.value))
        .map((node) => this.print(node, rewrite, () => {})),
    ];
  }

  /** Sorted by name. */
  exports(prefix = ""): Export[] {
    return this.#exportNames().flatMap((name) => {
      const meaning = this.#exported(name);
      if (meaning.kind === "module") return meaning.file.exports(`${prefix}${name}.`);
      const isType =
        !this.#isRuntimeExport(name) ||
        (meaning.kind === "declared" &&
          meaning.nodes.every(({ type }) => TYPE_NODES.includes(type)));
      return { name: prefix + name, meaning, isType };
    });
  }

  /** What a name stands for inside this module. Undefined for a global or a type parameter. */
  local(name: string): Meaning | undefined {
    return this.#declared.get(name) ?? this.#imports.get(name)?.();
  }

  /** The text of the node's doc comment, on one line. */
  docOf({ start }: ESTree.Node): string {
    const comment = this.#docComments.findLast(({ end }) => end <= start);
    if (!comment || !/^\s*(export\s+)?$/.test(this.#text.slice(comment.end, start))) return "";
    return comment.value.replace(/(^|\s*\n\s*)\* ?/g, " ").trim();
  }

  /** Without comments. Calls `reach` for all that it mentions, of this package or imported. */
  print(node, rewrite: Rewrite, reach: (meaning: Meaning) => void): string {
    const print = (child) => this.print(child, rewrite, reach);
    const rewritten = rewrite(node, print, this);
    if (rewritten !== undefined) return rewritten;
    if (node.type === "TSImportType") {
      const [first = "*", ...others] = node.qualifier ? print(node.qualifier).split(".") : [];
      const meaning = this.#from(node.source.value, first);
      reach(meaning);
      const typeArguments = node.typeArguments ? print(node.typeArguments) : "";
      return [first, ...others].join(".") + typeArguments;
    }
    let named = node.typeName ?? node.exprName ?? node.superClass ?? node.expression;
    if (node.computed && node.key) named = node.key;
    while (named?.left ?? named?.object) named = named.left ?? named.object;
    const meaning = named?.type === "Identifier" && this.local(named.name);
    if (meaning) reach(meaning);

    const between = (start, end) => this.#text.slice(start, end).replace(/\s+/g, " ");
    let text = "";
    let position = node.start;
    for (const child of childrenOf(node)) {
      if (child.start < position) continue;
      text += between(position, child.start) + print(child);
      position = child.end;
    }
    return text + between(position, node.end);
  }

  #exportNames(): string[] {
    const inherited = this.#wholeExports
      .flatMap((from) => this.#neighbour(from).#exportNames())
      .filter((name) => name !== "default");
    return [...new Set([...this.#exports.keys(), ...inherited])].sort();
  }

  #exported(name: string): Meaning {
    const own = this.#exports.get(name);
    if (own) return own();
    const source = this.#wholeExports
      .map((from) => this.#neighbour(from))
      .find((other) => other.#exportNames().includes(name));
    if (!source) throw new Error(`${this.#path} does not export ${name}.`);
    return source.#exported(name);
  }

  /** False for a name that is exported with `type`: a design can name it, but not call it. */
  #isRuntimeExport(name: string) {
    return !this.#statements.some((statement) =>
      statement.specifiers?.some(
        ({ exported, exportKind }) =>
          exported &&
          nameOf(exported) === name &&
          [exportKind, statement.exportKind].includes("type"),
      ),
    );
  }

  #read(statement) {
    const from = statement.source?.value;
    if (statement.type === "ImportDeclaration") {
      for (const { type, local, imported } of statement.specifiers) {
        const whole = type === "ImportDefaultSpecifier" ? "default" : "*";
        this.#imports.set(local.name, () => this.#from(from, imported ? nameOf(imported) : whole));
      }
    } else if (statement.type === "ExportAllDeclaration") {
      if (statement.exported)
        this.#exports.set(nameOf(statement.exported), () => this.#from(from, "*"));
      else this.#wholeExports.push(from);
    } else if (statement.type === "ExportDefaultDeclaration") {
      const { declaration } = statement;
      const name = declaration.name ?? this.#declare(declaration)[0];
      this.#exports.set("default", () => this.local(name)!);
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const name of statement.declaration ? this.#declare(statement.declaration) : [])
        this.#exports.set(name, () => this.local(name)!);
      for (const { local, exported } of statement.specifiers) {
        const name = nameOf(local);
        this.#exports.set(nameOf(exported), () =>
          from ? this.#from(from, name) : this.local(name)!,
        );
      }
    } else this.#declare(statement);
  }

  #declare(node): string[] {
    const names = (node.declarations ?? [node]).map(({ id }) => id?.name ?? "default");
    for (const name of names) {
      if (!this.#declared.has(name))
        this.#declared.set(name, { kind: "declared", name, file: this, nodes: [] });
      this.#declared.get(name)!.nodes.push(node);
    }
    return names;
  }

  #neighbour(path: string) {
    return moduleAt(resolve(dirname(this.#path), path));
  }

  #from(from: string, name: string): Meaning {
    if (!from.startsWith(".")) return { kind: "foreign", name, from };
    const file = this.#neighbour(from);
    return name === "*" ? { kind: "module", file } : file.#exported(name);
  }
}
