import type { Server } from "node:http";
import { isAbsolute, relative, sep } from "node:path";
import { watch } from "chokidar";
import { WebSocketServer } from "ws";
import { ProblemError } from "../../design/problem.ts";
import { BundleCache } from "../bundler/bundle-cache.ts";
import { LIBRARY_FOLDER } from "../package-paths.ts";
import type { ProjectFolder } from "../project/project.ts";
import { refusal } from "./guard.ts";
import { createProjectServer, listen } from "./project-server.ts";
import { folderSite } from "./site.ts";

export interface DevOptions {
  host: string;
  /** Null takes the first free port from the default on. */
  port: number | null;
}

export const DEFAULT_PORT = 4870;
const PORTS_TO_TRY = 20;
/**
 * One save can be several events, and a checkout many. It must be above the 50 ms in which the
 * watcher drops a file's further changes.
 */
const SETTLE_MS = 60;

async function listenOnFreePort(
  server: Server,
  { host, port }: DevOptions,
  firstPort = DEFAULT_PORT,
): Promise<number> {
  for (let tries = 1; ; tries++) {
    const wanted = port ?? firstPort + tries - 1;
    try {
      return await listen(server, wanted, host);
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      if (isTaken && port === null && tries < PORTS_TO_TRY) continue;
      throw new ProblemError({
        headline: isTaken
          ? `Port ${wanted} is in use.`
          : `Cannot listen on ${host}:${wanted}: ${(error as Error).message}`,
        detail: isTaken ? "Choose another with --port." : "Check --host and --port.",
      });
    }
  }
}

/** Serves the studio on a project, and tells it of every change, until the process ends. Resolves with the port. */
export async function startDevServer(project: ProjectFolder, options: DevOptions): Promise<number> {
  const isOutside = (path: string): boolean => {
    const below = relative(project.root, path);
    return below.startsWith(`..${sep}`) || isAbsolute(below);
  };
  const watcher = watch(project.root, {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path) =>
      !isOutside(path) && /(^|[\\/])(\.|node_modules$)/.test(relative(project.root, path)),
  });
  const isWatching = new Promise<void>((resolve) => watcher.once("ready", resolve));
  watcher.on("error", (error) =>
    console.error(`Changes to files may go unnoticed: ${String(error)}`),
  );
  const bundles = new BundleCache(project, (path) => {
    const isPackage = path.includes("/node_modules/") || path.startsWith(LIBRARY_FOLDER);
    if (isAbsolute(path) && isOutside(path) && !isPackage) watcher.add(path);
  });

  const server = createProjectServer({
    site: folderSite(project, bundles),
    host: options.host,
    base: "/",
  });
  const sockets = new WebSocketServer({ noServer: true });
  server.on("upgrade", (request, socket, head) => {
    if (refusal(request, options.host) || request.url !== "/project/changes") socket.destroy();
    else
      sockets.handleUpgrade(request, socket, head, (client) =>
        client.on("error", () => client.terminate()),
      );
  });

  let timer: NodeJS.Timeout | undefined;
  watcher.on("all", (_, path) => {
    bundles.invalidate(path);
    clearTimeout(timer);
    timer = setTimeout(() => {
      bundles.invalidate(path);
      for (const client of sockets.clients) client.send("change");
    }, SETTLE_MS);
  });

  try {
    const [port] = await Promise.all([
      listenOnFreePort(server, options, project.mechanic.port),
      isWatching,
    ]);
    const [first] = project.listDesigns();
    if (first) setImmediate(() => void bundles.get(first));
    return port;
  } catch (error) {
    await watcher.close();
    throw error;
  }
}
