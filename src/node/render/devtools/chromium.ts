import { spawn, spawnSync } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { cleanUpByExit } from "../../exit-hooks.ts";
import { scratchFolder } from "../../scratch-folder.ts";
import { browserEnvironment, tempFolder } from "../../temp-folder.ts";
import type { Browser, Page } from "../browser.ts";
import { Connection } from "./connection.ts";
import type { Session } from "./connection.ts";
import { DevToolsPage } from "./page.ts";

const START_LIMIT_MS = 180_000;
/** How much of the end of its output is kept, to tell why a browser did not start. */
const KEPT_OUTPUT = 2000;
const IS_WINDOWS = process.platform === "win32";

/** With all that it has started. Its profile is thrown away, so there is nothing to save. */
function kill({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (IS_WINDOWS) {
    if (exitCode !== null || signalCode !== null) return;
    spawnSync("taskkill", ["/pid", String(pid), "/T", "/F"], { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // None of them is left.
  }
}

/** A browser of our own. It ends with this process, even a killed one, since its pipes then close. */
export class Chromium implements Browser {
  readonly #connection: Connection;
  /** Resolves with how it ended, once its profile is gone. */
  readonly #ended: Promise<string>;
  #lastOutput = "";

  static async start(program: string, flags: string[]): Promise<Chromium> {
    const browser = new Chromium(program, flags);
    const timer = setTimeout(() => void browser.close(), START_LIMIT_MS);
    try {
      await browser.session.send("Browser.getVersion");
      return browser;
    } catch {
      const ending = await browser.#ended;
      const lines = browser.#lastOutput.trim().split("\n");
      throw new Error(lines.find((line) => line.includes(":FATAL:")) ?? (lines.at(-1) || ending));
    } finally {
      clearTimeout(timer);
    }
  }

  private constructor(program: string, flags: string[]) {
    const profile = scratchFolder(join(tempFolder(), "profile-"));
    const own = [
      `--user-data-dir=${profile.path}`,
      "--remote-debugging-pipe",
      "--no-startup-window",
    ];
    const child = spawn(program, [...flags, ...own], {
      env: browserEnvironment(),
      stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
      // In a process group of its own, which Ctrl+C does not reach.
      detached: !IS_WINDOWS,
    });
    const [, , output, commands, answers] = child.stdio;
    output!.on(
      "data",
      (text) => (this.#lastOutput = (this.#lastOutput + text).slice(-KEPT_OUTPUT)),
    );
    this.#connection = new Connection(commands as Writable, answers as Readable);
    this.session.once(
      "end",
      cleanUpByExit(() => kill(child)),
    );
    this.#ended = new Promise<string>((resolve) => {
      child.once("error", ({ message }) => resolve(message));
      child.once("exit", (status, signal) =>
        resolve(`It ended with ${signal ?? `status ${status}`}.`),
      );
    }).then((ending) => {
      this.#connection.end();
      for (const pipe of child.stdio) pipe?.destroy();
      try {
        profile.remove();
      } catch {
        // A process that is slow to die still holds a file. The whole folder goes at exit.
      }
      return ending;
    });
  }

  /** For commands to the browser as a whole. It ends when the browser does. */
  get session(): Session {
    return this.#connection.browser;
  }

  newPage(): Promise<Page> {
    return DevToolsPage.open(this.#connection);
  }

  async close(): Promise<void> {
    this.#connection.end();
    await this.#ended;
  }
}
