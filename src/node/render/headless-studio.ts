import { randomBytes } from "node:crypto";
import { stat } from "node:fs/promises";
import type { Server } from "node:http";
import { buffer } from "node:stream/consumers";
import type { Page } from "playwright";
import { ProblemError, UsageError } from "../../design/problem.ts";
import { uploadSizeError } from "../../design/values.ts";
import type {
  CallResult,
  CheckReport,
  DesignCall,
  HeadlessWindow,
  PageEvent,
  RenderCall,
} from "../../protocol/render.ts";
import { BundleCache } from "../bundler/bundle-cache.ts";
import type { ProjectFolder } from "../project/project.ts";
import { closeServer, createProjectServer, listen } from "../server/project-server.ts";
import type { Route } from "../server/project-server.ts";
import { sendFile, sendText } from "../server/send.ts";
import { launchBrowser } from "./launch-browser.ts";
import type { OutputFile } from "./output-file.ts";

const HOST = "127.0.0.1";

interface Job {
  call: DesignCall;
  output?: OutputFile;
  onEvent: (event: PageEvent) => void;
}

function unwrap<Value>(result: CallResult<Value>): Value {
  if (result.ok) return result.value;
  const { problem, isUsage } = result;
  throw isUsage ? new UsageError(problem.headline, problem.detail) : new ProblemError(problem);
}

/** The host, without the studio's interface, in a headless browser. It does one job at a time. */
export class HeadlessStudio {
  readonly #bundles: BundleCache;
  readonly #server: Server;
  /** Keeps other users of this machine from reading the inputs or writing the output. */
  readonly #base = `/${randomBytes(16).toString("hex")}/`;
  readonly #browser = launchBrowser();
  readonly #page: Promise<Page>;
  #job: Job | null = null;

  constructor(project: ProjectFolder) {
    this.#bundles = new BundleCache(project);
    const routes = { "job/input": this.#sendInput, "job/output": this.#receiveOutput };
    this.#server = createProjectServer({
      project,
      bundles: this.#bundles,
      host: HOST,
      base: this.#base,
      routes,
    });
    this.#page = this.#openPage();
    // The first job reports it.
    this.#page.catch(() => {});
  }

  /** Resolves with the number of frames. */
  render(call: RenderCall, output: OutputFile, onEvent: Job["onEvent"]): Promise<number> {
    return this.#run({ call, output, onEvent }, (page) =>
      page.evaluate((sent) => (window as unknown as HeadlessWindow).render(sent), call),
    );
  }

  check(call: DesignCall, onEvent: Job["onEvent"]): Promise<CheckReport> {
    return this.#run({ call, onEvent }, (page) =>
      page.evaluate((sent) => (window as unknown as HeadlessWindow).check(sent), call),
    );
  }

  async close(): Promise<void> {
    await this.#page.catch(() => {});
    closeServer(this.#server);
    await (await this.#browser.catch(() => null))?.close();
  }

  async #run<Value>(job: Job, ask: (page: Page) => Promise<CallResult<Value>>): Promise<Value> {
    this.#job = job;
    const [page] = await Promise.all([this.#page, this.#bundles.get(job.call.design)]);
    const result = await ask(page).catch((error: Error) => {
      throw new ProblemError({
        headline: `The browser stopped: ${error.message.split("\n")[0]}`,
        detail: "It may have run out of memory. Try a smaller size.",
      });
    });
    return unwrap(result);
  }

  async #openPage(): Promise<Page> {
    const [port, browser] = await Promise.all([listen(this.#server, 0, HOST), this.#browser]);
    const page = await browser.newPage();
    await page.exposeFunction("report", (event: PageEvent) => this.#job?.onEvent(event));
    await page.goto(`http://${HOST}:${port}${this.#base}headless.html`);
    return page;
  }

  readonly #sendInput: Route = async (_, response, url) => {
    const path = this.#job?.call.inputs[Number(url.searchParams.get("index"))]?.text ?? "";
    const stats = await stat(path).catch(() => null);
    const error = stats?.isFile()
      ? uploadSizeError({ name: path, size: stats.size })
      : `There is no file ${path}. Give the path of one.`;
    return error ? sendText(response, 400, error) : sendFile(response, path);
  };

  readonly #receiveOutput: Route = async (request, response, url) => {
    await this.#job?.output?.write(await buffer(request), Number(url.searchParams.get("position")));
    sendText(response, 200, "");
  };
}
