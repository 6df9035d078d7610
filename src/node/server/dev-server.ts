import { isAbsolute, relative, sep } from "node:path";
import { watch } from "chokidar";
import { WebSocketServer } from "ws";
import { BundleCache } from "../bundler/bundle-cache.ts";
import { LIBRARY_FOLDER } from "../package-paths.ts";
import type { ProjectFolder } from "../project/project.ts";
import { listenOnFreePort } from "./free-port.ts";
import type { Address } from "./free-port.ts";
import { refusal } from "./guard.ts";
import { closeServer, createProjectServer } from "./project-server.ts";
import { folderSite } from "./site.ts";

export interface DevServer {
  port: number;
  close: () => Promise<void>;
}

/**
 * One save can be several events, and a checkout many. It must be above the 50 ms in which the
 * watcher drops a file's further changes.
 */
const SETTLE_MS = 60;

/** Serves the studio on a project, and tells it of every change. */
export async function startDevServer(project: ProjectFolder, options: Address): Promise<DevServer> {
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

  const close = async (): Promise<void> => {
    await watcher.close();
    clearTimeout(timer);
    for (const client of sockets.clients) client.terminate();
    closeServer(server);
  };
  try {
    const [port] = await Promise.all([
      listenOnFreePort(server, options, project.mechanic.port),
      isWatching,
    ]);
    const [first] = project.listDesigns();
    if (first) setImmediate(() => void bundles.get(first));
    return { port, close };
  } catch (error) {
    await close();
    throw error;
  }
}
