import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readByteRange } from "./file-response.ts";
import { RenderCache } from "./render-cache.ts";
import { RenderLine } from "./render-line.ts";
import { isSigned, signUrl } from "./sign-url.ts";

const never = () => new AbortController().signal;

test.each([
  ["bytes=0-", [0, 9]],
  ["bytes=2-4", [2, 4]],
  ["bytes=2-400", [2, 9]],
  ["bytes=-3", [7, 9]],
  ["bytes=-30", [0, 9]],
  ["bytes=4-2", null],
  ["bytes=0-1,4-5", null],
  [null, null],
])("the range %s of ten bytes", (header, range) => {
  expect(readByteRange(header, 10)).toEqual(range);
});

test("a signature holds behind a proxy and in any order, and for nothing else", () => {
  const signed = signUrl("/cards/render/a.png?title=a%20b&n=1", "key");
  const signature = signed.split("_signature=")[1];
  const holds = (path: string, token = "key") =>
    isSigned(new URL(`http://localhost${path}&_signature=${signature}`), token);
  expect(signed).toMatch(/^\/cards\/render\/a.png\?/);
  expect(holds("/render/a.png?n=1&title=a+b")).toBe(true);
  expect(holds("/render/a.png?n=1&title=a+b", "other")).toBe(false);
  expect(holds("/render/a.mp4?n=1&title=a+b")).toBe(false);
  expect(holds("/render/a.png?n=1%26title=a+b")).toBe(false);
  expect(signUrl(signed, "key")).toBe(signed);
});

function cacheOf(mostBytes: number) {
  const folder = mkdtempSync(join(tmpdir(), "cache-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return new RenderCache(folder, mostBytes);
}

test("equal requests render once, and it is cancelled only when the last has left", async () => {
  const cache = cacheOf(100);
  const make = vi.fn((_path: string, _signal: AbortSignal) => new Promise<string[]>(() => {}));
  const callers = [new AbortController(), new AbortController()];
  const waits = callers.map(({ signal }) => cache.get("a", make, signal));
  for (const [index, caller] of callers.entries()) {
    caller.abort();
    await expect(waits[index]).rejects.toThrow("aborted");
    expect(make.mock.calls.map(([, signal]) => signal.aborted)).toEqual([index === 1]);
  }
});

test("the cache drops what was used longest ago, but no file that is being sent", async () => {
  const cache = cacheOf(8);
  const make = (path: string) => Promise.resolve((writeFileSync(path, "four"), []));
  const use = async (key: string) => {
    const { source, release } = await cache.get(key, make, never());
    release();
    return source;
  };
  const sent = await cache.get("sent", make, never());
  const sources = [await use("a"), await use("a"), await use("b"), await use("a")];
  expect(sources).toEqual(["miss", "hit", "miss", "miss"]);
  expect(existsSync(sent.file.path)).toBe(true);
  sent.release();
  await use("c");
  await expect.poll(() => existsSync(sent.file.path)).toBe(false);
});

test("stills of a design that hangs hold up another design's for a moment only", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const line = new RenderLine({ concurrency: 1, mostWaiting: 100 });
  const hang = vi.fn(() => new Promise(() => {}));
  for (let count = 0; count < 20; count++)
    void line.run({ design: "hangs", isLong: false }, hang, never());
  const other = vi.fn(() => Promise.resolve());
  void line.run({ design: "other", isLong: false }, other, never());
  await vi.advanceTimersByTimeAsync(2000);
  expect([hang.mock.calls.length, other.mock.calls.length]).toEqual([2, 1]);
});
