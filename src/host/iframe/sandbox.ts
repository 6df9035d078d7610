import * as v from "valibot";
import type { Size } from "../../design/limits.ts";
import type { Manifest } from "../../design/manifest/manifest.ts";
import { ProblemError } from "../../design/problems/problem.ts";
import type { Problem } from "../../design/problems/problem.ts";
import { viewportOf } from "../../design/inputs/values.ts";
import { SANDBOX_MESSAGE } from "../../protocol/messages.ts";
import type { Checked, Fault, HostMessage } from "../../protocol/messages.ts";
import type { DesignBundle } from "../../protocol/project.ts";
import { REPLIES } from "../../protocol/requests.ts";
import type { Outcome, Reply, RequestName, Requests } from "../../protocol/requests.ts";
import type { Project } from "../project.ts";
import { answerSandbox } from "../sound/answer-sandbox.ts";
import { takeEarlyFrame } from "./early-frame.ts";
import { startMedia } from "../start-media.ts";
import { replayGesture } from "./gestures.ts";
import { hungProcessEnd, noteRemoval } from "./hung-process.ts";
import { createFrame, FRAME_STYLE, sandboxPage } from "./sandbox-page.ts";
import { sharesThread, unguardedStack, withGuard } from "./shared-thread.ts";
import { keepUnitScale } from "./unit-scale.ts";
import { Watchdog } from "./watchdog.ts";
import type { WatchdogOptions } from "./watchdog.ts";

export interface SandboxOptions {
  project: Project;
  design: string;
  watchdog: WatchdogOptions;
  /** Closes the sandbox; requests then reject with the signal's reason. */
  signal: AbortSignal;
  /** Where the preview goes. Without it the sandbox works out of sight. */
  mount?: HTMLElement;
  /** Of an iframe in a mount that is not the preview's. */
  title?: string;
  /** An error that came between requests. */
  onProblem?: (problem: Problem) => void;
  onNotice?: (text: string) => void;
  /** The run was lost between requests. */
  onLost?: () => void;
}

interface Waiter {
  sinceMs: number;
  resolve: (value: unknown) => void;
  reject: (reason: unknown) => void;
}

/** One iframe with an opaque origin, and the only way to talk to design code. */
export class Sandbox {
  /** Set once the iframe no longer holds our script; every request then fails. */
  isBroken = false;

  readonly #options: SandboxOptions;
  readonly #early = takeEarlyFrame();
  readonly #iframe = this.#early?.iframe ?? createFrame();
  readonly #channel = new MessageChannel();
  readonly #watchdog: Watchdog;
  readonly #waiters = new Map<number, Waiter>();
  #closeReason: unknown = null;
  #lastId = 0;
  #reached = "0 0";
  #file = "";
  #version = "";
  #guardedCode: string | null = null;
  #hasPicture = false;
  #viewport = "";
  #size = "";
  #onChecked: ((checked: Checked) => void) | null = null;

  constructor(options: SandboxOptions) {
    const { mount, signal } = options;
    signal.throwIfAborted();
    this.#options = options;
    this.#watchdog = new Watchdog(options.watchdog);
    this.#iframe.title = options.title ?? (mount ? "Design preview" : "Background work");
    if (mount) this.#iframe.style.cssText = FRAME_STYLE;
    this.#channel.port1.onmessage = ({ data }) => this.#receive(data);
    signal.addEventListener("abort", () => this.#close(signal.reason));
    this.#open().catch((error: unknown) => this.#break(error));
  }

  async load(bundle: DesignBundle): Promise<Manifest> {
    const { freezeMs } = this.#options.watchdog;
    this.#file = bundle.file;
    this.#version = bundle.version;
    if (freezeMs && sharesThread()) this.#guardedCode = await withGuard(bundle, freezeMs);
    return this.ask("load", { code: this.#guardedCode ?? bundle.code, css: bundle.css });
  }

  async configure(configuration: Requests["configure"]): Promise<void> {
    this.#fitViewport(configuration.look.inputs);
    await this.ask("configure", configuration);
  }

  /** `onChecked` is called before the design draws, unless the check itself fails. */
  edit(request: Requests["edit"], onChecked: (checked: Checked) => void): Promise<Outcome> {
    this.#fitViewport(request.look.inputs);
    this.#onChecked = onChecked;
    return this.#watchSlice(this.request("edit", request));
  }

  /** One slice of work towards a frame. */
  reach(request: Requests["reach"]): Promise<Outcome> {
    return this.#watchSlice(this.request("reach", request));
  }

  async #watchSlice(slice: Promise<Outcome>): Promise<Outcome> {
    const outcome = await this.#watchdog.watch(slice, (result) => {
      const before = this.#reached;
      this.#reached =
        result.status === "partial" ? `${result.reached} ${result.samples ?? 0}` : "0 0";
      return result.status !== "partial" || this.#reached !== before;
    });
    if (outcome.status === "frame" && outcome.size) {
      this.#hasPicture = true;
      this.#resize(outcome.size);
    }
    return outcome;
  }

  /** A request that runs design code, and so is timed by the watchdog. */
  ask<Name extends RequestName>(name: Name, payload: Requests[Name]): Promise<Reply<Name>> {
    return this.#watchdog.watch(this.request(name, payload), () => true);
  }

  async request<Name extends RequestName>(
    name: Name,
    payload: Requests[Name],
  ): Promise<Reply<Name>> {
    const id = ++this.#lastId;
    const value = await new Promise((resolve, reject) => {
      if (this.#closeReason) return reject(this.#closeReason);
      this.#waiters.set(id, { sinceMs: performance.now(), resolve, reject });
      this.#post({ type: "request", id, name, payload } as HostMessage);
    });
    const reply = v.safeParse(REPLIES[name], value);
    if (reply.success) return reply.output;
    throw new ProblemError({
      headline: `The sandbox gave a malformed answer to "${name}".`,
      detail: "Check whether the design replaces built-in functions of the browser.",
    });
  }

  async #open(): Promise<void> {
    const { project, mount = document.body } = this.#options;
    startMedia();
    const [script, info] = await Promise.all([project.readSandboxScript(), project.currentInfo()]);
    await hungProcessEnd();
    if (this.#closeReason) return;
    const iframe = this.#iframe;
    const page = sandboxPage(script, info.network);
    keepUnitScale(iframe, this.#options.signal);
    if (this.#early && iframe.srcdoc === page) {
      mount.moveBefore(iframe, null);
      await this.#early.loaded;
      return this.#connect();
    }
    iframe.remove();
    iframe.srcdoc = page;
    iframe.onload = () => this.#connect();
    mount.append(iframe);
  }

  #connect(): void {
    // An opaque origin has no name to address; requests wait in the port until it arrives.
    this.#iframe.contentWindow?.postMessage(null, "*", [this.#channel.port2]);
    this.#iframe.onload = () => {
      const detail = "Remove what sets or reloads its location.";
      const problem = { headline: "The design left its own page.", detail };
      this.#break(new ProblemError(problem));
      this.#options.onProblem?.(problem);
    };
  }

  #post(message: HostMessage): void {
    this.#channel.port1.postMessage(message);
  }

  #receive(data: unknown): void {
    const parsed = v.safeParse(SANDBOX_MESSAGE, data);
    if (!parsed.success) return;
    const message = parsed.output;
    const { project, mount, onNotice, onProblem } = this.#options;
    switch (message.type) {
      case "reply":
        return this.#takeWaiter(message.id)?.resolve(message.value);
      case "failure":
        return void this.#explain(message.fault).then((problem) =>
          this.#takeWaiter(message.id)?.reject(new ProblemError(problem)),
        );
      case "checked":
        return this.#onChecked?.(message);
      case "fault":
        return void this.#explain(message.fault).then(onProblem);
      case "lost":
        return this.#options.onLost?.();
      case "drawing":
        return this.#options.watchdog.onDrawing?.(message.frame);
      case "notice":
        return onNotice?.(message.text);
      case "static":
        return void project.readStaticPart(message.path, message.range).then((part) =>
          this.#post({
            type: "static",
            id: message.id,
            file: part?.blob ?? null,
            size: part?.size,
          }),
        );
      case "sound":
        return void this.#watchdog
          .excuse(answerSandbox({ project, bundle: { version: this.#version } }, message))
          .then((answer) => this.#post({ type: "sound", id: message.id, answer }));
      case "chunk":
        return void project
          .readSandboxScript(`assets/${message.name}`)
          .catch(() => null)
          .then((code) => this.#post({ type: "chunk", name: message.name, code }));
      case "gesture":
        if (mount) replayGesture(this.#iframe, message.gesture);
    }
  }

  #takeWaiter(id: number): Waiter | undefined {
    const waiter = this.#waiters.get(id);
    this.#waiters.delete(id);
    return waiter;
  }

  async #explain(fault: Fault): Promise<Problem> {
    const { project, design } = this.#options;
    const { headline, detail, frame } = fault;
    const stack = this.#guardedCode ? unguardedStack(fault.stack, this.#guardedCode) : fault.stack;
    const place = await Promise.all([import("./locate.ts"), project.readSourceMap(design)])
      .then(([{ locate }, sourceMap]) => locate({ ...fault, stack }, sourceMap, this.#file))
      .catch(() => ({ file: this.#file }));
    return { headline, detail, frame, place };
  }

  /** A preview keeps its picture's size while the viewport stays the same, so that nothing jumps. */
  #fitViewport(inputs: Record<string, unknown>): void {
    const viewport = viewportOf(inputs);
    const before = this.#viewport;
    this.#viewport = `${viewport.width} ${viewport.height}`;
    if (!this.#hasPicture || !this.#options.mount || this.#viewport !== before)
      this.#resize(viewport);
  }

  #resize({ width, height }: Size): void {
    if (this.#size === `${width} ${height}`) return;
    this.#size = `${width} ${height}`;
    Object.assign(this.#iframe.style, { width: `${width}px`, height: `${height}px` });
    // Chromium holds a hidden frame's new size back, until a layout and a message to its window.
    this.#iframe.getBoundingClientRect();
    this.#iframe.contentWindow?.postMessage(null, "*");
    this.#post({ type: "resize", width, height });
  }

  #break(reason: unknown): void {
    this.isBroken = true;
    this.#close(reason);
  }

  #close(reason: unknown): void {
    this.#closeReason ??= reason;
    const [oldest] = this.#waiters.values();
    if (oldest && this.#iframe.isConnected) noteRemoval(performance.now() - oldest.sinceMs);
    this.#iframe.remove();
    this.#channel.port1.close();
    for (const id of this.#waiters.keys()) this.#takeWaiter(id)?.reject(reason);
  }
}
