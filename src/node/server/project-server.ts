import { once } from "node:events";
import { createServer } from "node:http";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { STUDIO_FOLDER } from "../package-paths.ts";
import { GUARD_HEADERS, refusal } from "./guard.ts";
import { isMachineFontPath, sendMachineFonts } from "./machine-fonts.ts";
import { sendFrom, sendMissing, sendText } from "./send.ts";
import type { Site } from "./site.ts";

export type Route = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>;

export interface ProjectServerOptions {
  site: Site;
  host: string;
  /** What every path starts with, ending in a slash. */
  base: string;
  /** More routes, by their path below `base`. */
  routes?: Record<string, Route>;
}

async function respond(
  options: ProjectServerOptions,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { site, host, base, routes = {} } = options;
  for (const [name, value] of Object.entries(GUARD_HEADERS)) response.setHeader(name, value);
  const refused = refusal(request, host);
  if (refused) return sendText(response, 403, refused);
  const url = new URL(`http://localhost${request.url}`);
  if (!url.pathname.startsWith(base)) return sendMissing(response);
  const path = decodeURIComponent(url.pathname.slice(base.length));

  if (Object.hasOwn(routes, path)) return routes[path]!(request, response, url);
  if (isMachineFontPath(path)) return sendMachineFonts(response, path, url.searchParams);
  if (path.startsWith("project/")) return site.send(response, path);
  if (path.startsWith("static/")) {
    // An HTML or SVG file, opened by its URL, must not run as the studio's origin.
    response.setHeader("Content-Security-Policy", "sandbox");
    return site.send(response, path);
  }
  // With no frame allowed to load a URL, a sandbox cannot navigate itself to another page.
  if (!path.endsWith(".js")) response.setHeader("Content-Security-Policy", "frame-src 'none'");
  const cacheControl = path.startsWith("assets/") ? "max-age=31536000, immutable" : undefined;
  return sendFrom(response, STUDIO_FOLDER, path || "index.html", cacheControl);
}

/** Serves the studio, and a project's designs and `static/` folder. Its other files are not served. */
export function createProjectServer(options: ProjectServerOptions): Server {
  return createServer((request, response) => {
    respond(options, request, response).catch((error: Error) => {
      if (response.headersSent) response.destroy();
      else sendText(response, error instanceof URIError ? 400 : 500, error.message);
    });
  });
}

/** Resolves with the port that it got. */
export async function listen(server: Server, port: number, host: string): Promise<number> {
  await once(server.listen(port, host), "listening");
  return (server.address() as AddressInfo).port;
}

export function closeServer(server: Server): void {
  server.close();
  server.closeAllConnections();
}
