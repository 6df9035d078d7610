import { EventEmitter } from "node:events";
import type { Readable, Writable } from "node:stream";

interface Message {
  id?: number;
  sessionId?: string;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

interface Waiter {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

/** Commands to the browser, a page or a frame. It emits their events by name, and then "end". */
export class Session extends EventEmitter {
  readonly #write: (command: object) => void;
  readonly #waiters = new Map<number, Waiter>();
  #lastId = 0;
  #endReason: Error | null = null;

  constructor(write: (command: object) => void) {
    super();
    this.#write = write;
  }

  get isOpen(): boolean {
    return this.#endReason === null;
  }

  send<Result = unknown>(method: string, params: object = {}): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#endReason) return reject(this.#endReason);
      const id = ++this.#lastId;
      this.#waiters.set(id, { resolve, reject });
      this.#write({ id, method, params });
    });
  }

  receive({ id, method, params, result, error }: Message): void {
    if (id === undefined) return void this.emit(method!, params);
    const waiter = this.#waiters.get(id);
    this.#waiters.delete(id);
    if (error) waiter?.reject(new Error(error.message));
    else waiter?.resolve(result as never);
  }

  /** Every command, waiting or yet to come, then rejects with the reason. */
  end(reason: Error): void {
    if (this.#endReason) return;
    this.#endReason = reason;
    for (const { reject } of this.#waiters.values()) reject(reason);
    this.#waiters.clear();
    this.emit("end", reason);
  }
}

/** The DevTools protocol on a browser's pipes: JSON messages, each ended by a NUL. */
export class Connection {
  readonly browser: Session;
  readonly #commands: Writable;
  /** The browser's own has no id. */
  readonly #sessions = new Map<string | undefined, Session>();
  #unfinished = "";

  constructor(commands: Writable, answers: Readable) {
    this.#commands = commands;
    this.browser = this.session(undefined);
    const end = (): void => this.end();
    commands.on("error", end);
    answers.on("error", end).on("close", end);
    answers.setEncoding("utf8").on("data", (text: string) => this.#read(text));
  }

  /** Starts to listen to a session that the browser has attached. */
  session(sessionId: string | undefined): Session {
    const session = new Session((command) =>
      this.#commands.write(`${JSON.stringify({ ...command, sessionId })}\0`),
    );
    this.#sessions.set(sessionId, session);
    session.once("end", () => this.#sessions.delete(sessionId));
    session.on("Target.detachedFromTarget", (detached: { sessionId: string }) =>
      this.#sessions.get(detached.sessionId)?.end(new Error("Its page has closed.")),
    );
    if (sessionId && !this.browser.isOpen) this.end();
    return session;
  }

  end(): void {
    for (const session of this.#sessions.values()) session.end(new Error("Its process has ended."));
  }

  #read(text: string): void {
    const lines = text.split("\0");
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!;
    for (const line of lines) {
      const message = JSON.parse(line) as Message;
      this.#sessions.get(message.sessionId)?.receive(message);
    }
  }
}
