import { createHash, createHmac, timingSafeEqual } from "node:crypto";

export const SIGNATURE = "_signature";
/** Stands in for the origin of a URL that has none. */
const NO_ORIGIN = "http://localhost";

/** Takes the same time wherever the two differ. */
export function isSameSecret(given: string, wanted: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(wanted));
}

/** It survives what a proxy or a crawler does: another origin or prefix, order or spelling. */
function signatureOf({ pathname, search }: URL, token: string): string {
  const query = new URLSearchParams(search);
  query.delete(SIGNATURE);
  query.sort();
  const route = pathname.slice(Math.max(0, pathname.lastIndexOf("/render/")));
  return createHmac("sha256", token)
    .update(`${route}?${String(query)}`)
    .digest("base64url");
}

/** The URL with a `_signature`, which lets anyone GET it, and no other, from `framewright serve`. */
export function signUrl(url: string | URL, token: string): string {
  if (typeof token !== "string" || token === "")
    throw new TypeError("signUrl needs the server's FRAMEWRIGHT_TOKEN as its second argument.");
  const signed = new URL(url, NO_ORIGIN);
  signed.searchParams.set(SIGNATURE, signatureOf(signed, token));
  return URL.canParse(String(url)) ? signed.href : signed.href.slice(signed.origin.length);
}

export function isSigned(url: URL, token: string): boolean {
  return isSameSecret(url.searchParams.get(SIGNATURE) ?? "", signatureOf(url, token));
}
