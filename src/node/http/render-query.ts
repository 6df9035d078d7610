// A query holds inputs, and options that begin with an underscore.
import { UsageError } from "../../design/problems/problem.ts";
import { quote, suggest } from "../../design/problems/wording.ts";
import { SIGNATURE } from "./sign-url.ts";

interface QueryOption {
  type: "string" | "integer" | "number" | "boolean";
  help: string;
}

/** The flags of `render` that a caller may set. None of them names a file. */
export const QUERY_OPTIONS: Record<string, QueryOption> = {
  preset: { type: "string", help: "A preset to start from" },
  seed: { type: "string", help: "The seed of Math.random" },
  frame: { type: "integer", help: "For a still: the frame of an animation" },
  range: { type: "string", help: "For a video: frames a up to, but not including, b, as a:b" },
  scale: { type: "number", help: "Draw it this many times as large" },
  quality: { type: "string", help: "draft, high or max" },
  codec: { type: "string", help: "vp9 or av1 for WebM" },
  alpha: { type: "boolean", help: "Keep transparency" },
  background: { type: "string", help: "A colour to put behind the picture" },
  mute: { type: "boolean", help: "Leave out the sound" },
  text: { type: "string", help: "For PDF and SVG: live or outlines" },
  paper: { type: "string", help: "The trimmed size, such as A4 or 85x55mm" },
  bleed: { type: "string", help: "More picture on each side, such as 3mm" },
  marks: { type: "boolean", help: "Crop marks" },
  dpi: { type: "integer", help: "For parts that become images" },
};

const OPTION_FLAG = new RegExp(`(?<=^|[ (])--(${Object.keys(QUERY_OPTIONS).join("|")})\\b`, "g");

/** The library's messages name flags. */
export function inHttpWords(message: string): string {
  return message
    .replace(/^--input /, "")
    .replace(/^--look:/, "The look:")
    .replace(OPTION_FLAG, "_$1");
}

function readSwitch(key: string, text: string): boolean {
  if (/^(|1|true|yes|on)$/i.test(text)) return true;
  if (/^(0|false|no|off)$/i.test(text)) return false;
  throw new UsageError(`${key} cannot be ${quote(text)}.`, "Give true or false.");
}

/** The options of `render`. Queries that mean the same give the same JSON. */
export function readQuery(given: URLSearchParams): Record<string, unknown> & { input: string[] } {
  const query = new URLSearchParams(given);
  query.delete(SIGNATURE);
  query.sort();
  const options: ReturnType<typeof readQuery> = { input: [] };
  for (const [key, text] of query) {
    if (key === "" || key.includes("="))
      throw new UsageError(`No input is named ${quote(key)}.`, "Write ?<name>=<value>");
    if (!key.startsWith("_")) {
      options.input.push(`${key}=${text}`);
      continue;
    }
    const name = key.slice(1);
    if (!Object.hasOwn(QUERY_OPTIONS, name)) {
      const known = Object.keys(QUERY_OPTIONS).map((other) => `_${other}`);
      throw new UsageError(`Unknown option ${quote(key)}.`, suggest(key, known));
    }
    if (name in options) throw new UsageError(`${key} is given twice.`, "Keep one.");
    options[name] = QUERY_OPTIONS[name]!.type === "boolean" ? readSwitch(key, text) : text;
  }
  return options;
}
