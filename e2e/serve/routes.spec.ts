import { execFile } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { promisify } from "node:util";
import { signUrl } from "../../src/node/index.ts";
import { runCli } from "../support/cli.ts";
import { card, errorOf, expect, marksOf, photo, test, upload } from "./fixtures.ts";

test("it renders what a query or a look asks for, and refuses the rest by name", async ({
  project,
  serve,
  gate,
}) => {
  const { get, post, url, output } = await serve(["--max-body=1", "--max-frames=100"]);

  await test.step("inputs, options and looks", async () => {
    expect((await get("/health")).status).toBe(200);
    expect(await marksOf(get("/render/card.png?n=5&title=a%26b+%F0%9F%98%80"))).toEqual([5, 5, 0]);
    expect(await marksOf(get("/render/card.PNG?_preset=loud&photo=/static/a.png"))).toEqual([
      99, 0, 7,
    ]);
    const look = { inputs: { n: 3, title: "ab", photo: upload(40) } };
    expect(await marksOf(post("/render/card.png?n=4", look))).toEqual([4, 2, 40]);
    const named = { version: 1, design: "card", inputs: { photo: "/static/a.png" } };
    expect(await marksOf(post("/render/card.png", named))).toEqual([1, 0, 7]);
    expect((await marksOf(get("/render/loop.png?_frame=4")))[0]).toBe(4);
  });

  await test.step("the list and its description", async () => {
    const designs = await (await get("/designs")).json();
    expect(designs.map(({ name }) => name)).toEqual(["card", "label", "loop"]);
    const { paths } = await (await get("/openapi.json")).json();
    expect(paths["/render/card.{ending}"].parameters).toContainEqual(
      expect.objectContaining({
        name: "n",
        schema: { type: "number", minimum: 0, maximum: 2000, default: 1 },
      }),
    );
  });

  await test.step("the cache follows the code and the static files", async () => {
    const path = "/render/card.png?n=6&photo=/static/a.png";
    const etag = (await get(path)).headers.get("etag")!;
    const again = await get("/render/card.png?photo=%2Fstatic%2Fa.png&n=6");
    expect(Object.fromEntries(again.headers)).toMatchObject({ etag, "framewright-cache": "hit" });
    const ask = () => get(path, { headers: { "If-None-Match": etag } });
    expect((await ask()).status).toBe(304);
    project.write({ "static/a.png": photo(9) });
    expect(await marksOf(ask())).toEqual([6, 0, 9]);
    project.write({ "static/a.png": photo(7) });
    project.design("card", card(100));
    expect(await marksOf(ask())).toEqual([106, 0, 7]);
  });

  await test.step("a video plays from its URL", async () => {
    const whole = Buffer.from(await (await get("/render/loop.mp4")).arrayBuffer());
    const head = await get("/render/loop.mp4", { method: "HEAD" });
    expect(Object.fromEntries(head.headers)).toMatchObject({
      "content-length": String(whole.length),
      "content-type": "video/mp4",
      "accept-ranges": "bytes",
    });
    const part = await get("/render/loop.mp4", { headers: { Range: "bytes=4-11" } });
    expect([part.status, Buffer.from(await part.arrayBuffer())]).toEqual([
      206,
      whole.subarray(4, 12),
    ]);
    const past = get("/render/loop.mp4", { headers: { Range: `bytes=${whole.length}-` } });
    expect(await errorOf(past)).toMatch(/^416/);
    const count = "-v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0";
    const probed = await promisify(execFile)("ffprobe", [
      ...count.split(" "),
      `${url}/render/loop.mp4`,
    ]);
    expect(parseInt(probed.stdout)).toBe(6);
  });

  await test.step("refusals", async () => {
    const refusals = {
      "/render/card.png?n=-1": /^400 usage: n: Must be from 0 to 2000/,
      "/render/card.png?titel=a": /^400 .*no input "titel"/,
      "/render/card.png?_out=a.png": /^400 .*Unknown option "_out"/,
      "/render/card.png?_scale=big": /^400 usage: _scale cannot be/,
      "/render/card.png?_scale=50": /^400 .*36 megapixels/,
      "/render/card.webm": /^400 .*is a still/,
      "/render/loop.png?_frame=50": /^400 .*ends before frame 50/,
      "/render/loop.png?_frame=100": /^400 .*100 frames/,
      "/render/loop.webm?frames=101": /^400 .*100 frames/,
      "/render/crad.png": /^404 not_found: .*card, label, loop/,
      "/render/card.bmp": /^404/,
      "/render/..%2Fsecret.png": /^404/,
      "/static/a.png": /^404/,
      "/render/card.png?title=throw": /^500 design: .*No ink.*functions\/card\/index.js:\d+/,
    };
    for (const [path, error] of Object.entries(refusals))
      expect.soft(await errorOf(get(path)), path).toMatch(error);
    expect(await errorOf(get("/render/card.png", { method: "PUT" }))).toMatch(/^405/);
    expect(await errorOf(post("/render/card.png", { inputs: { n: -1 } }))).toMatch(/^400 .*2000/);
    expect(await errorOf(post("/render/card.png", null, { body: "{" }))).toMatch(/^400 .*JSON/);
    const large = { inputs: { title: "a".repeat(2 ** 20) } };
    expect(await errorOf(post("/render/card.png", large))).toMatch(/^413 .*1 MB/);
    const unsized = { body: new Blob([JSON.stringify(large)]).stream(), duplex: "half" };
    expect(await errorOf(post("/render/card.png", null, unsized))).toMatch(/^413/);
    const [rebound] = await once(
      request(url, { headers: { Host: "site.example" } }).end(),
      "response",
    );
    expect(rebound.resume().statusCode).toBe(403);
  });

  await test.step("a file is never a path or another URL", async () => {
    const names = [project.path("secret.png"), "secret.png", "/static/../secret.png"];
    names.push("/static/%2e%2e/secret.png", `${gate.url}a.png`, `${gate.url}static/a.png`);
    for (const name of names) {
      const people = [{ face: name }];
      const query = (values: Record<string, string>) =>
        get(`/render/card.png?${String(new URLSearchParams(values))}`);
      const answers = [
        query({ photo: name }),
        query({ people: JSON.stringify(people) }),
        post("/render/card.png", { inputs: { photo: name } }),
        post("/render/card.png", { inputs: { people } }),
        post("/render/card.png", { keyframes: { photo: [{ frame: 0, value: name }] } }),
      ];
      for (const answer of answers)
        expect.soft(await errorOf(answer), name).toMatch(/^400 .*cannot be named/);
    }
    for (const inputs of [{ face: gate.url }, { rows: gate.url }])
      expect(await errorOf(post("/render/card.png", { inputs }))).toMatch(/^400 .*cannot be named/);
    expect(await errorOf(get("/render/card.png?rows=secret.png"))).toMatch(/^400 .*Must be a list/);
    const sound = { file: gate.url };
    expect(await errorOf(post("/render/loop.webm", { sound }))).toMatch(/^400/);
    expect(gate.held).toEqual([]);
  });

  await test.step("text stays text", async () => {
    const title = "</text><script>alert(1)</script>\r\nSet-Cookie: a=b\x1b[2J";
    const svg = await get(`/render/label.svg?title=${encodeURIComponent(title.slice(0, -4))}`);
    expect(await svg.text()).toContain("&lt;script&gt;");
    expect(svg.headers.get("content-security-policy")).toContain("sandbox");
    expect(svg.headers.has("set-cookie")).toBe(false);
    await get(`/render/card.png?${encodeURIComponent(title)}`);
    await expect.poll(() => output.stdout).toContain("2J");
    for (const line of output.stdout.trim().split("\n").slice(1))
      expect(line).toMatch(/^\d{4}-\S+Z [A-Z]+ "\P{Cc}+$/u);
  });
});

test("with a token, a request needs it or a signature; without one, it stays on loopback", async ({
  project,
  serve,
}) => {
  const token = "t0p secret";
  const { get, post, url, output } = await serve([], token);
  const headers = { Authorization: `Bearer ${token}` };
  expect(await marksOf(get("/render/card.png?n=2", { headers }))).toEqual([2, 0, 0]);
  const signed = signUrl(`${url}/render/card.png?n=3&title=a b`, token).slice(url.length);
  expect(await marksOf(get(signed))).toEqual([3, 3, 0]);
  const refused = [
    get("/render/card.png?n=2"),
    get("/designs", { headers: { Authorization: "Bearer t0p" } }),
    get(`/designs?token=${token}`),
    get(signed.replace("n=3", "n=4")),
    get(`${signed}&_scale=2`),
    get(signed.slice(0, -1)),
    post(signed, { inputs: { photo: upload(1) } }),
  ];
  for (const answer of refused) expect(await errorOf(answer)).toMatch(/^401 unauthorized/);
  await expect.poll(() => output.stdout.match(/ 401 /g)).toHaveLength(refused.length);
  expect(output.stdout).not.toMatch(new RegExp(`secret|${signed.slice(-20, -1)}`));

  const open = await runCli(["serve", project.root, "--host", "0.0.0.0"], {
    env: { FRAMEWRIGHT_TOKEN: "" },
  });
  expect(open).toMatchObject({ status: 2, stderr: expect.stringContaining("FRAMEWRIGHT_TOKEN") });
});
