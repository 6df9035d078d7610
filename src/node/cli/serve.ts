import { isIPv6 } from "node:net";
import { LIMITS } from "../../design/limits.ts";
import { UsageError } from "../../design/problems/problem.ts";
import {
  concurrencyOf,
  isOn,
  queueUrlOf,
  textOf,
  timeoutMsOf,
  wholeNumberOf,
} from "../api/option-values.ts";
import { finishOnSignal } from "../exit-hooks.ts";
import { isLoopback } from "../http/access.ts";
import { ProjectFolder } from "../project/project.ts";
import type { Call, Command, Flag } from "./command.ts";
import { GPU_FLAG, TIMEOUT_FLAG } from "./flags.ts";
import { printStatus } from "./terminal.ts";

const FIRST_PORT = 4900;
const MEGABYTE = 2 ** 20;
const BODY_PATIENCE_MS = 10_000;
/** The work is done elsewhere, so the cores of this machine say nothing. */
const QUEUE_CONCURRENCY = 16;

const BOUNDS = {
  "max-body": {
    unit: "MB",
    help: "The largest body",
    usual: 100,
    least: 1,
    most: LIMITS.lookBytes / MEGABYTE,
  },
  "max-megapixels": { unit: "n", help: "The largest picture", usual: 36, least: 1, most: 1100 },
  "max-frames": {
    unit: "n",
    help: "The most frames that a request may need",
    usual: 3600,
    least: 1,
    most: LIMITS.frames,
  },
  "max-waiting": { unit: "n", help: "The longest line", usual: 256, least: 0, most: 100_000 },
  "max-memory": {
    unit: "MB",
    help: "Replace a browser that has grown past this",
    usual: 2048,
    least: 1,
    most: 1_000_000,
  },
  cache: { unit: "MB", help: "Disk for finished files", usual: 512, least: 0, most: 10_000_000 },
};

function boundOf({ flags }: Call, name: keyof typeof BOUNDS): number {
  const { usual, least, most } = BOUNDS[name];
  const given = flags[name.replace(/-(.)/, (_, letter: string) => letter.toUpperCase())];
  return wholeNumberOf({ [name]: given }, name, most, least) ?? usual;
}

export const serve: Command = {
  name: "serve",
  argument: "[project]",
  summary: "Render a project's designs for whoever asks over HTTP.",
  flags: {
    port: {
      value: "<n>",
      help: `Port; 0 takes any (default: the first free one from ${FIRST_PORT})`,
    },
    host: { value: "<h>", help: "Address to listen on; any but loopback needs FRAMEWRIGHT_TOKEN" },
    concurrency: {
      value: "<n>",
      help: "Stills at once; half as many videos run beside them (default: by the cores, up to 8)",
    },
    queue: { value: "<redis url>", help: "Have framewright workers do the rendering" },
    timeout: TIMEOUT_FLAG,
    gpu: GPU_FLAG,
    ...Object.fromEntries(
      Object.entries(BOUNDS).map(([name, { unit, help, usual }]): [string, Flag] => [
        name,
        { value: `<${unit}>`, help: `${help} (default: ${usual})` },
      ]),
    ),
  },
  examples: ["serve", "serve brand --host 0.0.0.0 --port 8080 --queue redis://localhost:6379"],
  async run(call) {
    const { flags } = call;
    const host = textOf(flags, "host") || "127.0.0.1";
    const token = process.env.FRAMEWRIGHT_TOKEN?.trim() || null;
    if (token === null && !isLoopback(host)) {
      throw new UsageError(
        `--host ${host} would let others render with no token.`,
        "Set FRAMEWRIGHT_TOKEN to a long random text, or leave out --host.",
      );
    }
    const queue = queueUrlOf(flags);
    const options = {
      host,
      port: wholeNumberOf(flags, "port", 65_535) ?? null,
      firstPort: FIRST_PORT,
      token,
      queue,
      concurrency: queue && !flags.concurrency ? QUEUE_CONCURRENCY : concurrencyOf(flags, "still"),
      timeoutSeconds: timeoutMsOf(flags) / 1000,
      gpu: isOn(flags, "gpu"),
      body: { bytes: boundOf(call, "max-body") * MEGABYTE, patienceMs: BODY_PATIENCE_MS },
      limits: {
        pixels: boundOf(call, "max-megapixels") * 1e6,
        frames: boundOf(call, "max-frames"),
      },
      mostWaiting: boundOf(call, "max-waiting"),
      mostBrowserBytes: boundOf(call, "max-memory") * MEGABYTE,
      cacheBytes: boundOf(call, "cache") * MEGABYTE,
      onStatus: printStatus,
      onRequest: console.log,
    };
    const folder = await ProjectFolder.open(call.argument ?? ".");
    const { startServer } = await import("../http/start-server.ts");
    const server = await startServer(folder, options);
    finishOnSignal(() => {
      printStatus("Finishing the requests that are under way…");
      return server.close();
    });
    console.log(`Framewright server: http://${isIPv6(host) ? `[${host}]` : host}:${server.port}/`);
    return null;
  },
};
