import { createServer } from "node:http";
import type { IncomingMessage, ServerResponse } from "node:http";
import { getRequestListener } from "@hono/node-server";
import type { HttpBindings } from "@hono/node-server";
import type { ProjectFolder } from "../project/project.ts";
import { listenOnFreePort } from "../server/free-port.ts";
import type { Address } from "../server/free-port.ts";
import { HttpError } from "./http-error.ts";
import { RenderService } from "./render-service.ts";
import type { ServiceOptions } from "./render-service.ts";
import { logLine } from "./request-log.ts";
import { createRoutes } from "./routes.ts";
import type { RouteOptions } from "./routes.ts";

export interface ServerOptions extends Address, RouteOptions, ServiceOptions {
  firstPort: number;
  onRequest: (line: string) => void;
}

export interface RenderServer {
  port: number;
  /** Takes no more requests, and resolves once those that it has taken are answered. */
  close: () => Promise<void>;
}

/** Room for a long text in a query. */
const MOST_HEADER_BYTES = 64 * 1024;
/** Longer than a load balancer keeps a connection, or it would send on one that is closing. */
const KEEP_ALIVE_MS = 65_000;
/** A caller that has stopped reading must not hold its file, or the shutdown, for ever. */
const STALLED_READER_MS = 120_000;

/** Node tells only the first of a connection's pipelined responses that the caller has gone. */
function closeWithConnection({ socket }: IncomingMessage, outgoing: ServerResponse): void {
  if (outgoing.socket) return;
  const close = (): void => void outgoing.emit("close");
  socket.setMaxListeners(0).once("close", close);
  outgoing.once("socket", () => socket.off("close", close));
}

export async function startServer(
  folder: ProjectFolder,
  options: ServerOptions,
): Promise<RenderServer> {
  const service = await RenderService.open(folder, options);
  const routes = createRoutes(folder, service, options);
  /** Each request that is under way, with its remark for the log. */
  const underWay = new Map<ServerResponse, string | undefined>();
  let onIdle: (() => void) | null = null;

  const answer = getRequestListener(
    (request, bindings) => {
      const { outgoing } = bindings as HttpBindings;
      const remark = (text: string): unknown =>
        underWay.has(outgoing) && underWay.set(outgoing, text);
      return routes.fetch(request, { ...bindings, remark });
    },
    {
      overrideGlobalObjects: false,
      errorHandler: () => new HttpError("usage", "The URL or the host is malformed.").toResponse(),
    },
  );

  const take = (incoming: IncomingMessage, outgoing: ServerResponse): void => {
    const startMs = performance.now();
    underWay.set(outgoing, undefined);
    closeWithConnection(incoming, outgoing);
    outgoing.setHeader("X-Content-Type-Options", "nosniff");
    if (onIdle) outgoing.setHeader("Connection", "close");
    outgoing.setTimeout(STALLED_READER_MS, () => outgoing.headersSent && outgoing.destroy());
    outgoing.once("close", () => {
      const exchange = {
        method: incoming.method!,
        target: incoming.url!,
        status: outgoing.headersSent ? outgoing.statusCode : null,
        elapsedMs: performance.now() - startMs,
        remark: underWay.get(outgoing),
      };
      options.onRequest(logLine(exchange, options.token));
      underWay.delete(outgoing);
      if (underWay.size === 0) onIdle?.();
    });
    void answer(incoming, outgoing);
  };

  const server = createServer(
    {
      maxHeaderSize: MOST_HEADER_BYTES,
      keepAliveTimeout: KEEP_ALIVE_MS,
      headersTimeout: options.body.patienceMs,
      // A body has a limit of its own, by its rate.
      requestTimeout: 0,
      connectionsCheckingInterval: 1000,
    },
    take,
    // So that a body which will be refused is never sent.
  ).on("checkContinue", take);

  const close = async (): Promise<void> => {
    server.close();
    for (const outgoing of underWay.keys())
      if (!outgoing.headersSent) outgoing.setHeader("Connection", "close");
    await new Promise<void>((resolve) => (underWay.size > 0 ? (onIdle = resolve) : resolve()));
    server.closeAllConnections();
    await service.close();
  };
  try {
    return { port: await listenOnFreePort(server, options, options.firstPort), close };
  } catch (error) {
    await service.close();
    throw error;
  }
}
