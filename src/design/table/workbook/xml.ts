import { Parser } from "saxen";
import { damagedWorkbook } from "./zip.ts";

export type Attribute = (name: string) => string | undefined;

/** Names come without their namespace's prefix, which differs from one program to the next. */
interface XmlListeners {
  open: (name: string, attribute: Attribute) => void;
  /** `text` is what has stood since the last element opened. */
  close?: (name: string, text: string) => void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The parser's own decoding breaks characters past U+FFFF. */
function decodeEntities(text: string, decode: (text: string) => string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&#(x?)([\da-f]+);|&\w+;/gi, (entity, hex: string, digits?: string) =>
    digits ? String.fromCodePoint(Number.parseInt(digits, hex ? 16 : 10)) : decode(entity),
  );
}

export function walkXml(bytes: Uint8Array, { open, close }: XmlListeners): void {
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]!] ?? "utf-8";
  let text = "";
  const parser = new Parser();
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    open(localName(name), (wanted) => {
      const all = attributes();
      const value = all[wanted] ?? all[Object.keys(all).find((key) => key.endsWith(`:${wanted}`))!];
      return value && decodeEntities(value, decode);
    });
  });
  parser.on("text", (part, decode) => (text += decodeEntities(part, decode)));
  parser.on("cdata", (part) => (text += part));
  parser.on("closeTag", (name) => close?.(localName(name), text));
  parser.on("error", () => {
    throw damagedWorkbook();
  });
  parser.parse(new TextDecoder(encoding).decode(bytes));
}
