import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { Farm } from "../queue/farm.ts";
import { readMark } from "../support/designs.ts";
import { decodeFrames } from "../support/media.ts";
import { descendantsOf, livingProcesses } from "../support/processes.ts";
import { errorOf, expect, marksOf, test, upload } from "./fixtures.ts";

test("each of 500 requests at once gets its own answer, beside a sender that stalls", async ({
  project,
  serve,
}) => {
  const { get, post, url } = await serve(["--max-waiting=500", "--cache=0"]);
  const slow = request(`${url}/render/card.png`, { method: "POST" });
  slow.write("{");
  const slowAnswer = once(slow, "response");

  const ask = async (n: number) => {
    if (n % 100 === 99) {
      const frames = 2 + (n - 99) / 100;
      const video = await get(`/render/loop.webm?frames=${frames}`);
      writeFileSync(project.path(`${n}.webm`), Buffer.from(await video.arrayBuffer()));
      const marks = decodeFrames(project.path(`${n}.webm`)).map((frame) => readMark(frame));
      return expect(marks).toEqual([...Array(frames).keys()]);
    }
    const title = "x".repeat(n % 7);
    switch (n % 5) {
      case 0:
        return expect(await marksOf(get(`/render/card.png?n=${n}&title=${title}`))).toEqual([
          n,
          n % 7,
          0,
        ]);
      case 1: {
        const look = { inputs: { n, photo: upload(n % 256) } };
        return expect(await marksOf(post("/render/card.png", look))).toEqual([n, 0, n % 256]);
      }
      case 2:
        return expect(await errorOf(get(`/render/card.png?n=-${n}`))).toMatch(/^400/);
      default:
        return expect(await marksOf(get(`/render/card.png?n=${n % 9}`))).toEqual([n % 9, 0, 0]);
    }
  };
  await Promise.all(Array.from({ length: 500 }, (_, n) => ask(n)));
  expect((await slowAnswer)[0].statusCode).toBe(408);
  slow.destroy();
});

test("it outlasts a full line, a hang-up and a killed browser, and finishes on SIGTERM", async ({
  serve,
  gate,
}) => {
  const server = await serve(["--concurrency=1", "--max-waiting=1", "--timeout=600"]);
  const { get, child, output } = server;
  const video = (frames: number, init?: RequestInit) =>
    get(`/render/loop.webm?frames=${frames}&gate=${gate.url}`, init);

  const leaver = new AbortController();
  const abandoned = video(2, leaver).catch(() => "gone");
  await gate.reached(1);
  expect(await marksOf(get("/render/card.png?n=2")), "a still passes a video").toEqual([2, 0, 0]);

  const both = [video(3), video(4)];
  const full = await Promise.race(both);
  expect([await errorOf(full), full.headers.get("retry-after")]).toEqual([
    expect.stringMatching(/^429 busy: .*1 waiting/),
    "1",
  ]);

  leaver.abort();
  expect(await abandoned).toBe("gone");
  await expect.poll(() => gate.held[0]!.closed, "the render is cancelled").toBe(true);
  await gate.reached(2);

  process.kill(descendantsOf(child.pid!)[0]!, "SIGKILL");
  await gate.reached(3);

  const helpers = descendantsOf(child.pid!);
  child.kill("SIGTERM");
  await expect.poll(() => output.stderr).toContain("Finishing");
  gate.open();
  const statuses = (await Promise.all(both)).map(({ status }) => status);
  expect(statuses.sort((a, b) => a - b)).toEqual([200, 429]);
  expect((await server.result).status).toBe(0);
  expect(output.stdout).toMatch(/frames=2\S+ cancelled/);
  await expect.poll(() => livingProcesses().filter(({ id }) => helpers.includes(id))).toEqual([]);
});

test("a caller that sends requests in a row and hangs up holds up no shutdown", async ({
  serve,
  gate,
}) => {
  const server = await serve();
  const { hostname, port, host } = new URL(server.url);
  const ask = (n: number) =>
    `GET /render/card.png?n=${n}&gate=${gate.url} HTTP/1.1\r\nHost: ${host}\r\n\r\n`;
  const socket = connect(Number(port), hostname);
  socket.write(ask(1) + ask(2));
  await gate.reached(2);
  socket.destroy();
  await expect.poll(() => server.output.stdout.match(/card\.png/g)).toHaveLength(2);
  await server.stop();
});

test("a design that hangs is ended, and a browser that has grown is replaced", async ({
  serve,
}) => {
  const { get, child, output } = await serve(["--timeout=4", "--max-memory=1"]);
  const [browser] = descendantsOf(child.pid!);
  const hung = errorOf(get("/render/card.png?title=hang"));
  expect(await marksOf(get("/render/card.png?n=2"))).toEqual([2, 0, 0]);
  expect(await hung).toMatch(/^500 design: Timed out/);
  await expect.poll(() => descendantsOf(child.pid!)).not.toContain(browser);
  expect(output.stderr).toContain("has grown");
  expect(await marksOf(get("/render/card.png?n=3"))).toEqual([3, 0, 0]);
});

test("two servers share one farm, whose stills do not wait for its video", async ({
  serve,
  gate,
}) => {
  const farm = await Farm.start();
  try {
    const flags = ["--queue", farm.url];
    const [one, other] = await Promise.all([serve(flags), serve(flags)]);
    expect(await errorOf(one.get("/health"))).toMatch(/^503/);
    const worker = await farm.addWorker();
    expect((await one.get("/health")).status).toBe(200);

    const video = other.get(`/render/loop.webm?_range=0:3&gate=${gate.url}`);
    await gate.reached(1);
    for (const red of [10, 20]) {
      const look = { inputs: { photo: upload(red) } };
      expect(await marksOf(one.post("/render/card.png", look))).toEqual([1, 0, red]);
    }
    expect(await errorOf(one.get("/render/card.png?n=-1"))).toMatch(/^400/);
    gate.open();
    expect((await video).status).toBe(200);
    expect(worker.output.stderr.match(/: done/g)).toHaveLength(3);

    farm.freezeRedis();
    const caller = new AbortController();
    const stuck = one.get("/render/card.png?n=5", { signal: caller.signal });
    expect(await errorOf(other.get("/health"))).toMatch(/^503/);
    await other.stop();
    expect(other.output.stdout).toContain("Redis does not answer");
    await farm.killRedis();
    expect(await errorOf(one.get("/health"))).toMatch(/^503/);
    caller.abort();
    await expect(stuck).rejects.toThrow();
    await one.stop();
    expect((await one.result).status).toBe(0);
    expect(one.output.stdout + one.output.stderr).not.toContain("s3cret");
  } finally {
    await farm.stop();
  }
});
