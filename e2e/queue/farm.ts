import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { listen } from "../../src/node/server/project-server.ts";
import { startCli } from "../support/cli.ts";

type Started = ReturnType<typeof startCli>;

const PASSWORD = "s3cret";

/** Resolves once the command has printed `pattern`, and rejects if it ends before that. */
export function printed({ child, output, result }: Started, pattern: RegExp) {
  return new Promise<void>((resolve, reject) => {
    const look = () => pattern.test(output.stderr) && resolve();
    child.stderr.on("data", look);
    look();
    void result.then(() => reject(new Error(`It ended without ${pattern}: ${output.stderr}`)));
  });
}

/** A Redis of its own on loopback, with persistence, and workers that have no project. */
export class Farm {
  readonly url: string;
  readonly client: Redis;

  readonly #port: number;
  readonly #folder = mkdtempSync(join(tmpdir(), "framewright-farm-"));
  readonly #workers: Started[] = [];
  #killRedis = () => Promise.resolve();
  /** Its connections stay open, and nothing answers on them. */
  freezeRedis = () => false;

  static async start() {
    const probe = createServer();
    const farm = new Farm(await listen(probe, 0, "127.0.0.1"));
    await once(probe.close(), "close");
    await farm.startRedis();
    return farm;
  }

  private constructor(port: number) {
    this.#port = port;
    this.url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
    this.client = new Redis(this.url, { lazyConnect: true, maxRetriesPerRequest: null }).on(
      "error",
      () => {},
    );
  }

  async startRedis() {
    const settings = {
      bind: "127.0.0.1",
      port: this.#port,
      dir: this.#folder,
      appendonly: "yes",
      requirepass: PASSWORD,
    };
    const server = spawn(
      "redis-server",
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
    );
    const ended = once(server, "close");
    this.freezeRedis = () => server.kill("SIGSTOP");
    this.#killRedis = async () => {
      server.kill("SIGKILL");
      await ended;
    };
    await new Promise<void>((resolve, reject) => {
      let log = "";
      server.stdout.on("data", (data) => (log += data).includes("Ready to accept") && resolve());
      ended.then(() => reject(new Error(`Redis ended: ${log}`)), reject);
    });
  }

  killRedis() {
    return this.#killRedis();
  }

  async addWorker(...flags: string[]) {
    const worker = startCli(["worker", "--queue", this.url, "--concurrency=1", ...flags], {
      cwd: this.#folder,
      env: { TMPDIR: this.#folder },
    });
    this.#workers.push(worker);
    await printed(worker, /Ready for jobs/);
    return worker;
  }

  async stop() {
    for (const { child } of this.#workers) child.kill();
    await Promise.all(this.#workers.map(({ result }) => result));
    this.client.disconnect();
    await this.killRedis();
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
