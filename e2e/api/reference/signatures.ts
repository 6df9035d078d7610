// Prints a declaration as its user needs it: with its doc comments, and without its workings.
import { format } from "prettier";
import { membersOf, nameOf } from "../declarations.ts";
import type { Declared, Meaning, Module, Rewrite } from "../declarations.ts";

const WIDTH = 100;
const COMMENT_WIDTH = WIDTH - 8;

/** What only the package itself uses has this tag in its doc comment. */
export function isInternal(doc: string): boolean {
  return doc.includes("@internal");
}

function shownMembersOf(node, file: Module) {
  return membersOf(node)?.filter(
    (member) => member.accessibility !== "protected" && !isInternal(file.docOf(member)),
  );
}

function asComment(doc: string): string {
  if (!doc) return "";
  if (`  /** ${doc} */`.length <= WIDTH) return `/** ${doc} */\n`;
  const lines = doc.match(new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?= |$)|\\S+`, "g"))!;
  return `/**\n * ${lines.join("\n * ")}\n */\n`;
}

/** The type of the constant that `typeof NAME` names. */
function constantOf(query, file: Module) {
  if (query.type === "TSParenthesizedType") return constantOf(query.typeAnnotation, file);
  const meaning = query.type === "TSTypeQuery" && file.local(query.exprName.name);
  if (!meaning || meaning.kind !== "declared") return undefined;
  return meaning.nodes[0].declarations?.[0].id.typeAnnotation?.typeAnnotation;
}

/** The texts that `keyof typeof TABLE` or `(typeof LIST)[number]` allows. */
function choicesOf(node, file: Module): string[] | undefined {
  if (node.operator === "keyof")
    return constantOf(node.typeAnnotation, file)?.members?.map(({ key }) => nameOf(key));
  if (node.indexType?.type !== "TSNumberKeyword") return undefined;
  const items = constantOf(node.objectType, file)?.typeAnnotation?.elementTypes;
  return items?.every(({ literal }) => literal)
    ? items.map(({ literal }) => literal.value)
    : undefined;
}

const forReaders: Rewrite = (node, print, file) => {
  const choices = choicesOf(node, file);
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(" | ");
  if (node.type === "ObjectPattern")
    return `options${node.optional ? "?" : ""}${print(node.typeAnnotation)}`;
  const lines = shownMembersOf(node, file)?.map((member) => {
    const saysOptionalTwice = member.optional && member.typeAnnotation?.typeAnnotation.types;
    const text = saysOptionalTwice ? print(member).replace(/ \| undefined;$/, ";") : print(member);
    return asComment(file.docOf(member)) + text;
  });
  // The formatter keeps an object on one line, where it fits, unless it starts with a break.
  const gap = lines?.some((line) => line.includes("\n")) ? "\n" : " ";
  return lines && `{${gap}${lines.join(gap)}${gap}}`;
};

/** The first doc comment of a declaration, which stands above its signature as prose. */
export function summaryOf({ file, nodes }: Declared): string {
  return file.docOf(nodes[0]);
}

/** Under the name that it is exported by. Its first comment is left out, unless `keepsSummary`. */
export function signatureOf(
  { file, nodes, name: declaredName }: Declared,
  name: string,
  reach: (meaning: Meaning) => void,
  keepsSummary = false,
): string {
  const texts = nodes.map((node, index) => {
    const text = file.print(node, forReaders, reach).replace(/^declare /, "");
    const doc = index > 0 || keepsSummary ? file.docOf(node) : "";
    return asComment(doc) + text.replace(` ${declaredName}`, ` ${name}`);
  });
  return texts.join("\n");
}

function memberNamesOf({ file, nodes: [{ body }] }: Declared): string[] {
  return ((body && shownMembersOf(body, file)) ?? [])
    .filter(({ key, kind, computed }) => key && kind !== "constructor" && !computed)
    .map(({ key }) => nameOf(key));
}

/** Each class or interface of ours that it extends, nearest first, with the members that it adds. */
export function basesOf(
  meaning: Declared,
  known = new Set(memberNamesOf(meaning)),
): { base: Declared; members: string[] }[] {
  const { superClass, extends: parents = [] } = meaning.nodes[0];
  return [superClass, ...parents.map(({ expression }) => expression)]
    .map((parent) => parent && meaning.file.local(parent.name))
    .filter((base) => base?.kind === "declared")
    .flatMap((base) => {
      const members = memberNamesOf(base).filter((name) => !known.has(name) && known.add(name));
      return [{ base, members }, ...basesOf(base, known)];
    });
}

export async function codeBlock(code: string): Promise<string> {
  return `\`\`\`ts\n${await format(code, { filepath: "api.d.ts", printWidth: WIDTH })}\`\`\``;
}
