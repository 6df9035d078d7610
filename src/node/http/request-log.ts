import { SIGNATURE } from "./sign-url.ts";

export interface Exchange {
  method: string;
  /** As it was sent. */
  target: string;
  /** Null where the caller hung up. */
  status: number | null;
  elapsedMs: number;
  /** Where the file came from, or what went wrong. */
  remark: string | undefined;
}

const MOST_CHARACTERS = 500;

/** One line, in which nothing that a caller sent can pass for another line or steer a terminal. */
export function logLine(exchange: Exchange, token: string | null): string {
  const { method, target, status, elapsedMs, remark } = exchange;
  const [path = "", ...query] = target.split("?");
  const pairs = [...new URLSearchParams(query.join("?"))].filter(([key]) => key !== SIGNATURE);
  const hide = (text: string): string => (token ? text.replaceAll(token, "…") : text);
  const quoted = (text: string): string =>
    JSON.stringify(hide(text).slice(0, MOST_CHARACTERS)).replace(
      /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
      (character) => `\\u${character.codePointAt(0)!.toString(16).padStart(4, "0")}`,
    );
  const search = String(new URLSearchParams(pairs.map((pair) => pair.map(hide))));
  return [
    new Date().toISOString(),
    method,
    quoted(search ? `${path}?${search}` : path),
    status ?? "cancelled",
    `${Math.round(elapsedMs)} ms`,
    ...(remark ? [quoted(remark)] : []),
  ].join(" ");
}
