import { designAt, queryAt } from "../gallery/address.ts";

/** What the clipboard holds that the studio has a place for. `hash` is that of a share link. */
export type Pasted = { files: File[] } | { hash: string } | null;

const SVG_START = /^\s*(<\?xml[^>]*>\s*|<!--.*?-->\s*|<!DOCTYPE[^>]*>\s*)*<svg[\s>]/s;

function asFile(text: string, name: string, type: string): Pasted {
  return { files: [new File([text], name, { type })] };
}

function readText(text: string): Pasted {
  const hash = /^\s*https?:\/\/[^\s#]*(#\S+)\s*$/.exec(text)?.[1];
  if (hash && designAt(hash) !== null && queryAt(hash).has("look")) return { hash };
  if (SVG_START.test(text)) return asFile(text, "Pasted picture.svg", "image/svg+xml");
  if (/^\s*(\{\s*"|\[\s*\{)/.test(text)) return asFile(text, "Pasted.json", "application/json");
  return null;
}

export function readClipboard(clipboard: Pick<DataTransfer, "files" | "getData">): Pasted {
  const text = clipboard.getData("text/plain");
  const files = [...clipboard.files];
  const hasRows = /\S.*[\r\n]\s*\S/.test(text);
  const isFromSheet = /<table[\s>]/i.test(clipboard.getData("text/html"));
  // A spreadsheet copies a picture of the cells too.
  if (hasRows && (isFromSheet || /^[^\r\n<{[]*\t/.test(text)))
    return asFile(text, "Pasted cells.tsv", "text/tab-separated-values");
  return files.length > 0 ? { files } : readText(text);
}
