import { Redis } from "ioredis";
import { ProblemError } from "../../design/problem.ts";

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;

/** The URL without its password, for messages. */
export function describeQueue({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname}`;
}

/**
 * Rejects at once where Redis does not answer. From then on the connection outlasts any outage:
 * commands wait, and are sent again.
 */
export async function connect(url: URL, onStatus: (text: string) => void): Promise<Redis> {
  let state: "connecting" | "up" | "down" = "connecting";
  let firstError: unknown;
  const redis = new Redis(url.href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    retryStrategy: () => (state === "connecting" ? null : RECONNECT_MS),
  });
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
    throw new ProblemError({
      headline: `Cannot use Redis at ${describeQueue(url)}: ${message || code}`,
      detail: "Check that it runs, and the address and password in --queue.",
    });
  } finally {
    clearTimeout(silence);
  }
}
