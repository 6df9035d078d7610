// Every sample in the manual is of one kind, and a test runs each kind.
import { BLOCKS } from "./manual.ts";
import type { CodeBlock } from "./manual.ts";

export const SCRIPTS = ["ts", "tsx", "js", "jsx"];

const OUR_COMMAND =
  /^(?:framewright|npx (?:--\S+ (?:\.\S+ )?)*framewright|node bin\/framewright\.js) (.*)/;

const script = (mark: RegExp) => (block: CodeBlock) =>
  SCRIPTS.includes(block.language) && mark.test(block.code);
const written =
  (language: string, mark = /^/) =>
  (block: CodeBlock) =>
    block.language === language && mark.test(block.code);

/** The first that fits is a block's kind. */
const KINDS = {
  // Not samples.
  diagram: written("text"),
  signature: ({ page, language }: CodeBlock) => page.startsWith("docs/api/") && language === "ts",
  // e2e/walkthroughs
  walkthrough: ({ page }: CodeBlock) => /^docs\/(tutorial\.md|guides\/)/.test(page),
  // e2e/engines/libraries.spec.ts
  tailwind: script(/@tailwindcss\/vite/),
  lottie: script(/"lottie-web"/),
  // e2e/manual
  commands: written("sh"),
  table: written("csv"),
  look: written("json", /"design":/),
  design: script(/export const settings[^]*export const handler/),
  shader: written("glsl"),
  toolkit: script(/from "framewright\/(gl|math)"/),
  config: script(/framewright\.config/),
  customInput: script(/export const typeName/),
  program: script(/from "framewright"/),
  // e2e/web-player/player.spec.ts
  playerPage: written("html", /<framewright-player/),
  playerComponent: script(/<framewright-player/),
  // src/testing/manual.test.ts
  colorPresets: written("json", /"identifier":/),
};

type Kind = keyof typeof KINDS;

export function kindOf(block: CodeBlock) {
  return (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind](block));
}

/** It throws where there is none, so that no test passes for want of a sample. */
export function samplesOf(kind: Kind) {
  const found = BLOCKS.filter((block) => kindOf(block) === kind);
  if (found.length === 0) throw new Error(`The manual has no sample of the kind ${kind}.`);
  return found;
}

/** The lines of shell blocks. `words` follow `framewright`; null for another program. */
export function commandsIn(blocks: CodeBlock[]) {
  return blocks
    .flatMap(({ code }) => code.replace(/ +#.*/g, "").split("\n"))
    .filter(Boolean)
    .map((line) => {
      const words = OUR_COMMAND.exec(line)?.[1]!.match(/(?:'[^']*'|"[^"]*"|\S)+/g);
      return { line, words: words?.map((word) => word.replace(/(['"])(.*?)\1/g, "$2")) ?? null };
    });
}
