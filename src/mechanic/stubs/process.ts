/** Enough of Node's `process` for a package to find out that it runs in a browser. */
export default {
  browser: true,
  env: { NODE_ENV: "production" },
  argv: [],
  platform: "browser",
  version: "",
  versions: {},
  cwd: (): string => "/",
  nextTick(callback: (...args: unknown[]) => void, ...args: unknown[]): void {
    queueMicrotask(() => callback(...args));
  },
};
