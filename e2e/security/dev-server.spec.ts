import { once } from "node:events";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import { counterDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";

test("another site cannot read the project, and no site can read outside static/", async ({
  project,
  studio,
  page,
}) => {
  project.design("art", counterDesign());
  project.write({
    "static/logo.js": "window.leak = 1;",
    "static/.env": "private",
    ".env": "private",
    "notes.txt": "private",
  });
  const { hostname, port } = new URL(studio.url);
  expect(["localhost", "127.0.0.1"]).toContain(hostname);
  const statusOf = async (path: string, headers = {}) => {
    const [response] = await once(get({ hostname, port, path, headers }), "response");
    response.resume();
    return response.statusCode;
  };
  expect(await statusOf("/static/logo.js")).toBe(200);
  for (const path of [
    "/notes.txt",
    "/.env",
    "/static/.env",
    "/static/../notes.txt",
    "/static/..%2fnotes.txt",
    "/static/%2e%2e%5cnotes.txt",
    "/functions/art/index.js",
  ]) {
    expect(await statusOf(path), path).toBe(404);
  }
  for (const headers of [
    { origin: "null" },
    { origin: "http://other.test" },
    { host: "rebound.test" },
  ]) {
    expect(await statusOf("/project/designs/art.json", headers)).toBe(403);
  }

  const otherSite = createServer((_, response) => response.end("<title>Other</title>")).listen(
    0,
    "127.0.0.1",
  );
  await once(otherSite, "listening");
  await page.goto(`http://127.0.0.1:${(otherSite.address() as AddressInfo).port}/`);
  const outcomes = await page.evaluate(async (url) => {
    const opens = (target: HTMLScriptElement | WebSocket, event: string) =>
      new Promise((resolve) => {
        target.addEventListener(event, () => resolve(true));
        target.addEventListener("error", () => resolve(false));
      });
    const script = Object.assign(document.createElement("script"), { src: `${url}static/logo.js` });
    return Promise.all([
      fetch(`${url}project/info.json`).then(
        () => true,
        () => false,
      ),
      opens(document.head.appendChild(script), "load"),
      opens(new WebSocket(`${url.replace("http", "ws")}project/changes`), "open"),
    ]);
  }, studio.url);
  otherSite.close();
  expect(outcomes).toEqual([false, false, false]);
});
