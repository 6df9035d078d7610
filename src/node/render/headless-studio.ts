import { randomBytes } from "node:crypto";
import { stat } from "node:fs/promises";
import type { Server } from "node:http";
import { buffer } from "node:stream/consumers";
import type { Manifest } from "../../design/manifest/manifest.ts";
import { formatOf } from "../../design/output/formats.ts";
import { ProblemError, UsageError } from "../../design/problems/problem.ts";
import { uploadSizeError } from "../../design/inputs/upload.ts";
import { filesOf, LENT_FILE_FIELD } from "../../protocol/render.ts";
import type {
  CallResult,
  CheckReport,
  DesignCall,
  HeadlessCalls,
  HeadlessWindow,
  JoinCall,
  PageEvent,
  PureRange,
  RenderCall,
} from "../../protocol/render.ts";
import { ProjectFolder } from "../project/project.ts";
import { closeServer, createProjectServer, listen } from "../server/project-server.ts";
import type { Route } from "../server/project-server.ts";
import { sendFile, sendText } from "../server/send.ts";
import { folderSite } from "../server/site.ts";
import type { Site } from "../server/site.ts";
import type { Browser, Page } from "./browser.ts";
import { BrowserError, launchBrowser } from "./launch-browser.ts";
import type { OutputFile } from "./output-file.ts";
import { writeProRes } from "./prores-file.ts";

const HOST = "127.0.0.1";
/** The page reads a larger input from the disk, in parts. */
const MOST_COPIED_BYTES = 4 * 1024 * 1024;

type Listener = (event: PageEvent) => void;

/** Where the file that a call names lies on this machine, if anywhere. */
type Locate = (path: string) => string | undefined;

interface Job {
  /** What `job/input` and `job/part` serve, by index. */
  paths: string[];
  parts?: string[];
  locate?: Locate | undefined;
  output?: Pick<OutputFile, "write">;
  onEvent?: Listener;
}

interface PageOptions {
  /** One to open the page in; without it, the studio starts its own. */
  browser?: Promise<Browser>;
  /** The page is for one design, whose sandbox lasts from job to job. */
  keepsSandbox?: boolean;
}

/** The host, without the studio's interface, in a headless browser. It does one job at a time. */
export class HeadlessStudio {
  /** False once the page is lost or closed. */
  isOpen = true;

  readonly #site: Site;
  readonly #server: Server;
  /** Keeps other users of this machine from reading the inputs or writing the output. */
  readonly #base = `/${randomBytes(16).toString("hex")}/`;
  readonly #ownBrowser: Promise<Browser> | undefined;
  readonly #page: Promise<Page>;
  #job: Job | null = null;

  constructor(source: ProjectFolder | Site, { browser, keepsSandbox }: PageOptions = {}) {
    this.#site = source instanceof ProjectFolder ? folderSite(source) : source;
    const routes = {
      "job/input": this.#sendInput,
      "job/part": this.#sendPart,
      "job/output": this.#receiveOutput,
      "job/photograph": this.#sendPhotograph,
    };
    this.#server = createProjectServer({ site: this.#site, host: HOST, base: this.#base, routes });
    this.#page = this.#openPage(
      browser ?? (this.#ownBrowser = launchBrowser()),
      keepsSandbox ? "?warm" : "",
    );
    // The first job reports it.
    this.#page.catch(() => (this.isOpen = false));
  }

  /** Resolves with the number of frames. */
  render(
    call: RenderCall,
    output: OutputFile,
    onEvent: Listener,
    locate?: Locate,
  ): Promise<number> {
    const renderTo = (sink: Pick<OutputFile, "write">): Promise<number> =>
      this.#askAbout("render", call, { output: sink, onEvent, locate });
    return formatOf(call.format).needsFfmpeg ? writeProRes(output, renderTo) : renderTo(output);
  }

  check(call: DesignCall, onEvent: Listener): Promise<CheckReport> {
    return this.#askAbout("check", call, { onEvent });
  }

  describe(call: DesignCall, onEvent: Listener): Promise<Manifest> {
    return this.#askAbout("describe", call, { onEvent });
  }

  /** Rejects where the design does not take the call's inputs. */
  validate(call: DesignCall): Promise<null> {
    return this.#askAbout("validate", call, {});
  }

  findPureRange(call: RenderCall, onEvent: Listener): Promise<PureRange | null> {
    return this.#askAbout("findPureRange", call, { onEvent });
  }

  join(call: JoinCall, output: OutputFile, onEvent: Listener): Promise<null> {
    return this.#askAbout("join", call, { parts: call.parts, output, onEvent });
  }

  /** Brings `isOpen` up to date: news of a dead browser may still be on its way. */
  async ping(): Promise<void> {
    await this.#page
      .then((page) => page.evaluate(() => 0, null))
      .catch(() => (this.isOpen = false));
  }

  async close(): Promise<void> {
    this.isOpen = false;
    const page = await this.#page.catch(() => null);
    const owned = this.#ownBrowser ? await this.#ownBrowser.catch(() => null) : page;
    await owned?.close().catch(() => {});
    closeServer(this.#server);
  }

  #askAbout<Value>(
    name: keyof HeadlessCalls,
    call: DesignCall,
    job: Omit<Job, "paths">,
  ): Promise<Value> {
    this.#site.prepare?.(call.design);
    const paths = call.limits ? [] : filesOf(call);
    return this.#ask(name, call, { ...job, paths });
  }

  async #ask<Value>(name: keyof HeadlessCalls, call: object, job: Job): Promise<Value> {
    this.#job = job;
    const page = await this.#page;
    const result = (await page
      .evaluate<unknown, [typeof name, object]>(
        ([method, sent]) => (window as unknown as HeadlessWindow)[method](sent as never),
        [name, call],
      )
      .catch((error: Error) => {
        this.isOpen = false;
        throw new BrowserError({
          headline: `The browser stopped: ${error.message.split("\n")[0]}`,
          detail: "It may have run out of memory. Try a smaller size.",
        });
      })) as CallResult<Value>;
    if (result.ok) return result.value;
    const { problem, isUsage } = result;
    throw isUsage ? new UsageError(problem.headline, problem.detail) : new ProblemError(problem);
  }

  async #openPage(launched: Promise<Browser>, query: string): Promise<Page> {
    const [port, browser] = await Promise.all([listen(this.#server, 0, HOST), launched]);
    const page = await browser.newPage();
    for (const event of ["close", "crash"] as const) page.on(event, () => (this.isOpen = false));
    await page.goto(`http://${HOST}:${port}${this.#base}headless.html${query}`);
    await page.exposeFunction("report", (event: PageEvent) => this.#job?.onEvent?.(event));
    return page;
  }

  #pathAt(url: URL): string {
    return this.#job?.paths[Number(url.searchParams.get("index"))] ?? "";
  }

  readonly #sendInput: Route = async (_, response, url) => {
    const name = this.#pathAt(url);
    const path = this.#job?.locate ? (this.#job.locate(name) ?? "") : name;
    const stats = await stat(path).catch(() => null);
    const error = stats?.isFile()
      ? uploadSizeError({ name, size: stats.size }, Number(url.searchParams.get("mostBytes")))
      : `There is no file ${name}. Give the path of one.`;
    if (error) return sendText(response, 400, error);
    if (stats!.size <= MOST_COPIED_BYTES || url.searchParams.has("copy"))
      return sendFile(response, path, { name });
    await (await this.#page).setInputFiles(`#${LENT_FILE_FIELD}`, path);
    response.writeHead(204, { "Cache-Control": "no-store" }).end();
  };

  readonly #sendPart: Route = (_, response, url) =>
    sendFile(response, this.#job?.parts?.[Number(url.searchParams.get("index"))] ?? "");

  readonly #sendPhotograph: Route = async (_, response, { searchParams }) => {
    const page = await this.#page;
    const [width, height] = [Number(searchParams.get("width")), Number(searchParams.get("height"))];
    await page.setViewportSize({ width, height });
    const picture = await page.screenshot();
    response
      .writeHead(200, { "Content-Type": "image/png", "Cache-Control": "no-store" })
      .end(picture);
  };

  readonly #receiveOutput: Route = async (request, response, url) => {
    const output = this.#job?.output;
    await output?.write(await buffer(request), Number(url.searchParams.get("position")));
    sendText(response, 200, "");
  };
}
