import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

/** A website can point a name of its own at this machine, but not an address or these names. */
export function isOwnHost(host: string, boundHost: string): boolean {
  if (!URL.canParse(`http://${host}`)) return false;
  const name = new URL(`http://${host}`).hostname.replace(/^\[|\]$/g, "");
  const machine = hostname().toLowerCase();
  const ownNames = ["localhost", boundHost.toLowerCase(), machine, `${machine}.local`];
  return isIP(name) !== 0 || name.endsWith(".localhost") || ownNames.includes(name);
}

/**
 * Why a request is refused, or null. Only the studio's own page may read anything: not another
 * site, and not the origin `null`, which any site can present. The sandbox asks the host instead.
 */
export function refusal({ headers, url }: IncomingMessage, boundHost: string): string | null {
  const {
    host = "",
    origin,
    "sec-fetch-site": site = "none",
    "sec-fetch-dest": destination,
  } = headers;
  if (!isOwnHost(host, boundHost)) {
    return "This server does not answer to that host name. Use its address, or start it with --host <that name>.";
  }
  const isLinkToStudio = destination === "document" && url?.split("?")[0] === "/";
  const isOwnPage =
    ["none", "same-origin"].includes(site) && (origin ?? `//${host}`).endsWith(`//${host}`);
  return isOwnPage || isLinkToStudio ? null : "Other sites may not use this server.";
}

/** For browsers that send no Sec-Fetch headers, as all do over plain http on a LAN. */
export const GUARD_HEADERS = {
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
};
