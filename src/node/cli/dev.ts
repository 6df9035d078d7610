import { networkInterfaces } from "node:os";
import { textOf, wholeNumberOf } from "../api/option-values.ts";
import { ProjectFolder } from "../project/project.ts";
import { DEFAULT_PORT } from "../server/free-port.ts";
import type { Command } from "./command.ts";

const LOOPBACK = "127.0.0.1";

/** The names by which a server that listens on `host` is reached, the local one first. */
function namesOf(host: string): string[] {
  if (host !== "0.0.0.0" && host !== "::") return [host.includes(":") ? `[${host}]` : host];
  const outward = Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal);
  return [LOOPBACK, ...outward.map(({ address }) => address)];
}

export const dev: Command = {
  name: "dev",
  argument: "[project]",
  summary: "Open a project in the studio, and reload its designs as they are saved.",
  flags: {
    port: {
      value: "<n>",
      help: `Port; 0 takes any (default: the first free one from ${DEFAULT_PORT})`,
    },
    host: { value: "<h>", help: "Address to listen on; 0.0.0.0 opens it to your network" },
    open: { help: "Open the studio in your browser" },
  },
  examples: ["dev", "dev brand --port 3000 --open"],
  async run(call) {
    const port = wholeNumberOf(call.flags, "port", 65_535) ?? null;
    const host = textOf(call.flags, "host") || LOOPBACK;
    const project = await ProjectFolder.open(call.argument ?? ".");
    const { startDevServer } = await import("../server/dev-server.ts");
    const server = await startDevServer(project, { host, port });
    const urls = namesOf(host).map((name) => `http://${name}:${server.port}/`);
    console.log(`Framewright studio: ${urls.join("  ")}`);
    if (call.flags.open) await (await import("open")).default(urls[0]!);
    return null;
  },
};
