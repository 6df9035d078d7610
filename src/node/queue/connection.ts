import { isIP } from "node:net";
import { Cluster, Redis } from "ioredis";
import type { RedisOptions } from "ioredis";
import { EnvironmentError } from "../environment-error.ts";
import { promptly } from "./patience.ts";

export type Connection = Redis | Cluster;

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;

/** The URL without its password, for messages. */
export function describeQueue({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname}`;
}

/** A command line can be read by every user of the machine, so the password need not be in it. */
function withPassword(url: URL): string {
  const full = new URL(url);
  full.password ||= encodeURIComponent(process.env.FRAMEWRIGHT_REDIS_PASSWORD ?? "");
  return full.href;
}

function optionsFor(url: URL): RedisOptions {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return {
    // Hosted servers share an address, and are told apart by name. Node sends none unless asked.
    ...(url.protocol === "rediss:" && { tls: isIP(host) ? {} : { servername: host } }),
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
  };
}

/** `make` gets the pause before a reconnection, which is null until the first one has worked. */
async function open<Client extends Connection>(
  url: URL,
  onStatus: (text: string) => void,
  make: (pauseMs: () => number | null) => Client,
): Promise<Client> {
  let state: "connecting" | "up" | "down" = "connecting";
  let firstError: unknown;
  const redis = make(() => (state === "connecting" ? null : RECONNECT_MS));
  redis.on("error", (error) => (firstError ??= error));
  redis.on("reconnecting", () => {
    if (state === "up") onStatus("Lost the connection to Redis. Waiting for it to come back…");
    state = "down";
  });
  redis.on("ready", () => {
    if (state === "down") onStatus("Redis is back.");
    state = "up";
  });
  const silence = setTimeout(() => {
    firstError ??= new Error("it does not answer");
    redis.disconnect();
  }, CONNECT_MS);
  try {
    await redis.connect();
    await redis.ping();
    return redis;
  } catch (error) {
    redis.disconnect();
    const { message, code } = (firstError ?? error) as NodeJS.ErrnoException;
    throw new EnvironmentError({
      headline: `Cannot use Redis at ${describeQueue(url)}: ${message || code}`,
      detail:
        "Check that it runs, the address in --queue, and the password there or in FRAMEWRIGHT_REDIS_PASSWORD.",
    });
  } finally {
    clearTimeout(silence);
  }
}

/**
 * Rejects at once where Redis does not answer. From then on the connection outlasts any outage:
 * commands wait, and are sent again. The URL may name any node of a cluster.
 */
export async function connect(url: URL, onStatus: (text: string) => void): Promise<Connection> {
  const options = optionsFor(url);
  const node = await open(
    url,
    onStatus,
    (retryStrategy) =>
      new Redis(withPassword(url), { ...options, lazyConnect: true, retryStrategy }),
  );
  const info = await promptly(node.info("cluster")).catch(() => "");
  if (!info.includes("cluster_enabled:1")) return node;
  node.disconnect();
  const { host, port, username, password } = node.options;
  return open(
    url,
    onStatus,
    (clusterRetryStrategy) =>
      new Cluster([{ host, port }], {
        redisOptions: { ...options, username, password },
        lazyConnect: true,
        clusterRetryStrategy,
        slotsRefreshTimeout: CONNECT_MS,
        // Each wait for a node that is down counts as a redirection.
        maxRedirections: Number.MAX_SAFE_INTEGER,
        retryDelayOnFailover: RECONNECT_MS,
        retryDelayOnClusterDown: RECONNECT_MS,
        // A certificate is for a name, and not for its address.
        dnsLookup: (name, resolved) => resolved(null, name),
      }),
  );
}
