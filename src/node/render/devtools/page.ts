import { resolve } from "node:path";
import type { Size } from "../../../design/limits.ts";
import type { Page } from "../browser.ts";
import type { Connection, Session } from "./connection.ts";
import { emulatePreferences, emulateScreen, FIRST_VIEWPORT } from "./emulation.ts";

interface Evaluation {
  result: { value?: string; objectId?: string };
  exceptionDetails?: { text: string; exception?: { description?: string } };
}

interface Attachment {
  sessionId: string;
  targetInfo: { type: string };
}

// JSON with Infinity and NaN. The page runs the source text of these two, so they import nothing.
function pack(data: unknown): string {
  return JSON.stringify([data], (_, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? { "\0": String(value) } : value,
  );
}

function unpack(text: string): unknown {
  return JSON.parse(text, (_, value) => (value?.["\0"] ? Number(value["\0"]) : value))[0];
}

const [PACK, UNPACK] = [pack, unpack].map((source) => `(${String(source)})`);

export class DevToolsPage implements Page {
  readonly #connection: Connection;
  readonly #session: Session;
  readonly #browserContextId: string;

  static async open(connection: Connection): Promise<DevToolsPage> {
    const { browser } = connection;
    const context = await browser.send<{ browserContextId: string }>("Target.createBrowserContext");
    const target = await browser.send<object>("Target.createTarget", {
      ...context,
      ...FIRST_VIEWPORT,
      url: "about:blank",
    });
    const { sessionId } = await browser.send<{ sessionId: string }>("Target.attachToTarget", {
      ...target,
      flatten: true,
    });
    const session = connection.session(sessionId);
    const page = new DevToolsPage(connection, session, context.browserContextId);
    await Promise.all([
      page.#prepare(session),
      session.send("Emulation.setFocusEmulationEnabled", { enabled: true }),
      emulateScreen(session, FIRST_VIEWPORT),
    ]);
    return page;
  }

  private constructor(connection: Connection, session: Session, browserContextId: string) {
    this.#connection = connection;
    this.#session = session;
    this.#browserContextId = browserContextId;
  }

  /** A crash ends the page, so it counts as both. */
  on(_: "close" | "crash", listener: () => void): void {
    this.#session.once("end", listener);
  }

  async goto(url: string): Promise<void> {
    const { errorText } = await this.#session.send<{ errorText?: string }>("Page.navigate", {
      url,
    });
    if (errorText) throw new Error(`The browser could not open its page: ${errorText}`);
    await this.evaluate(
      () =>
        document.readyState === "complete" ||
        new Promise((loaded) => addEventListener("load", () => loaded(true))),
      null,
    );
  }

  async exposeFunction(name: string, listener: (value: never) => void): Promise<void> {
    const binding = `${name}AsText`;
    this.#session.on("Runtime.bindingCalled", (call: { name: string; payload: string }) => {
      if (call.name === binding) listener(unpack(call.payload) as never);
    });
    await Promise.all([
      this.#session.send("Runtime.addBinding", { name: binding }),
      this.#run(`void (globalThis.${name} = (value) => ${binding}(${PACK}(value)))`),
    ]);
  }

  async evaluate<Value, Given>(
    work: (given: Given) => Value | Promise<Value>,
    given: Given,
  ): Promise<Value> {
    const call = `(${String(work)})(${UNPACK}(${JSON.stringify(pack(given))}))`;
    const { value } = await this.#run(`Promise.resolve(${call}).then(${PACK})`);
    return unpack(value!) as Value;
  }

  async setInputFiles(selector: string, path: string): Promise<void> {
    const { objectId } = await this.#run(`document.querySelector(${JSON.stringify(selector)})`);
    await this.#session.send("DOM.setFileInputFiles", { objectId, files: [resolve(path)] });
  }

  async setViewportSize(size: Size): Promise<void> {
    await emulateScreen(this.#session, size);
  }

  async screenshot(): Promise<Buffer> {
    const { data } = await this.#session.send<{ data: string }>("Page.captureScreenshot");
    return Buffer.from(data, "base64");
  }

  async close(): Promise<void> {
    this.#session.end(new Error("Its page has closed."));
    await this.#connection.browser.send("Target.disposeBrowserContext", {
      browserContextId: this.#browserContextId,
    });
  }

  /** Of the page, or of a frame below it that has a process of its own. */
  #prepare(session: Session): Promise<unknown> {
    session.on("Inspector.targetCrashed", () => this.#session.end(new Error("Its page crashed.")));
    session.on("Target.attachedToTarget", ({ sessionId, targetInfo }: Attachment) => {
      const frame = this.#connection.session(sessionId);
      const end = (reason: Error): void => frame.end(reason);
      session.once("end", end);
      frame.once("end", () => session.off("end", end));
      // The frame may be removed at any moment.
      void Promise.allSettled([
        targetInfo.type === "iframe" && this.#prepare(frame),
        frame.send("Runtime.runIfWaitingForDebugger"),
      ]);
    });
    session.setMaxListeners(0);
    return Promise.all([
      emulatePreferences(session),
      // No filter: a worker or worklet that it left out would wait for the debugger for ever.
      session.send("Target.setAutoAttach", {
        autoAttach: true,
        waitForDebuggerOnStart: true,
        flatten: true,
      }),
    ]);
  }

  async #run(expression: string): Promise<Evaluation["result"]> {
    const { result, exceptionDetails: thrown } = await this.#session.send<Evaluation>(
      "Runtime.evaluate",
      { expression, awaitPromise: true },
    );
    if (thrown) throw new Error(thrown.exception?.description ?? thrown.text);
    return result;
  }
}
