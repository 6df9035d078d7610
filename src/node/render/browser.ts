// What rendering asks of a browser. It is a part of Playwright's interface, so a test can lend its own.
import type { Size } from "../../design/limits.ts";

export interface Page {
  on(event: "close" | "crash", listener: () => void): unknown;
  /** Resolves once the page has loaded. */
  goto(url: string): Promise<unknown>;
  /** Gives the loaded page a global function, whose one argument is plain data. */
  exposeFunction(name: string, listener: (value: never) => void): Promise<unknown>;
  /** `work` runs in the page. Its argument and its result are plain data. */
  evaluate<Value, Given>(
    work: (given: Given) => Value | Promise<Value>,
    given: Given,
  ): Promise<Value>;
  setInputFiles(selector: string, path: string): Promise<void>;
  setViewportSize(size: Size): Promise<void>;
  /** A PNG of the viewport. */
  screenshot(): Promise<Buffer>;
  close(): Promise<void>;
}

export interface Browser {
  /** With processes and storage of its own. */
  newPage(): Promise<Page>;
  close(): Promise<void>;
}
