import { isOwnHost } from "../server/guard.ts";
import { HttpError } from "./http-error.ts";
import { isSameSecret, isSigned, SIGNATURE } from "./sign-url.ts";

export function isLoopback(host: string): boolean {
  return /^(localhost|::1|127(\.\d{1,3}){3})$/i.test(host);
}

/** A signature does not cover a body, so it serves for reading only. */
export function assertAllowed({ url, method, headers }: Request, token: string | null): void {
  if (token === null) {
    if (isOwnHost(headers.get("host") ?? "", "localhost")) return;
    throw new HttpError(
      "forbidden",
      "Without FRAMEWRIGHT_TOKEN, this server answers only to localhost and to its address.",
    );
  }
  const bearer = /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  if (bearer !== undefined && isSameSecret(bearer, token)) return;
  const parsed = new URL(url);
  const mayBeSigned = ["GET", "HEAD"].includes(method) && parsed.searchParams.has(SIGNATURE);
  if (mayBeSigned && isSigned(parsed, token)) return;
  const message = mayBeSigned
    ? "The signature is not that of this URL. Sign the whole URL with signUrl, and change nothing after."
    : "Send the server's token as a bearer token, or GET a URL that signUrl has signed.";
  throw new HttpError("unauthorized", message, { "WWW-Authenticate": "Bearer" });
}
