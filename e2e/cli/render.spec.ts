import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { runCli } from "../support/cli.ts";
import { canvasDesign, counterDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { blackPng, decodeFrames, pixelAt, solidPng } from "../support/media.ts";
import { refusalOf } from "../support/render-flags.ts";

const INPUTS = canvasDesign({
  top: "export const presets = { big: { count: 9, isOn: true } };",
  inputs: `title: { type: "text", default: "x", validation: (text) => (text.length > 9 ? "Keep it short." : null) },
    count: { type: "number", default: 1, min: 0, max: 10 },
    isOn: { type: "boolean" },
    ink: { type: "color", default: "#000" },
    size: { type: "text", options: { Small: { px: 1 }, Large: { px: 2 } } },
    photos: { type: "image", multiple: true },
    width: { type: "number", default: 320 }`,
  body: `getCanvas(inputs.width, 64);
    mark(ctx, inputs.count + (inputs.isOn === true ? 100 : 0) + inputs.size.px * 1000);
    mark(ctx, inputs.title === "a=b ü" ? 1 : 0, 1);
    ctx.fillStyle = inputs.ink;
    ctx.fillRect(0, 40, 8, 8);
    for (const [index, photo] of inputs.photos.entries()) {
      ctx.drawImage(await createImageBitmap(photo), 8 + index * 8, 40);
    }
    done();`,
});

test("flags set inputs of every kind, on top of a preset", async ({ project }) => {
  project.design("card", INPUTS);
  project.write({ "red.png": solidPng("red"), "blue.png": solidPng("blue") });
  const inputs = [
    "count=3",
    "title=a=b ü",
    "ink=Lime",
    "size=large",
    "photos=red.png",
    "photos=blue.png",
  ];
  const flags = ["--preset", "big", ...inputs.flatMap((input) => ["--input", input])];
  const out = "new/folder/out.PNG";
  const result = await runCli(["render", "card", "--out", out, ...flags], { cwd: project.root });
  expect(result.status, result.stderr).toBe(0);
  const [picture] = decodeFrames(project.path(out));
  expect([readMark(picture!), readMark(picture!, 1)]).toEqual([2103, 1]);
  expect([4, 12, 20].map((x) => pixelAt(picture!, x, 44))).toEqual([
    [0, 255, 0, 255],
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});

test("a wrong call gets status 2 and says what to do, before any browser starts", async ({
  project,
}) => {
  project.design("card", INPUTS);
  const png = ["render", "card", "--out", "x.png"];
  const webm = ["render", "card", "--out", "x.webm"];
  const calls: [string[], string][] = [
    [[], "Name a command"],
    [["rendr"], 'Did you mean "render"?'],
    [["render"], "<design> is missing"],
    [["render", "card"], "--out is missing"],
    [["render", "crd", "--out", "x.png"], 'Did you mean "card"?'],
    [["render", "card", "--out", "x.avi"], ".webm"],
    [[...png, "--sead", "1"], 'Did you mean "--seed"?'],
    [[...png, "--seed"], "--seed needs a value"],
    [[...png, "--frame", "-1"], "whole number"],
    [[...png, "--frame", "1.5"], "whole number"],
    [[...png, "--seek", "jump"], "direct, replay"],
    [[...png, "--timeout", "0"], "above 0"],
    [[...png, "--input", "count"], "<name>=<value>"],
    [[...png, "--range", "0:2"], "Use --frame"],
    [[...png, "--project", "nowhere"], "no functions folder"],
    [[...webm, "--range", "5:5"], "is empty"],
    [[...webm, "--range", "a-b"], "<first>:<end>"],
    [[...webm, "--range", "0:216001"], "216,000"],
    [["dev", "--port", "http"], "--port cannot be"],
  ];
  for (const [args, message] of calls) {
    const result = await runCli(args, {
      cwd: project.root,
      env: { FRAMEWRIGHT_BROWSER: "absent" },
    });
    expect(result, args.join(" ")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  const noBrowser = await runCli(png, {
    cwd: project.root,
    env: { FRAMEWRIGHT_BROWSER: "absent" },
  });
  expect(noBrowser).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("FRAMEWRIGHT_BROWSER"),
  });
  expect(readdirSync(project.root)).toEqual(["functions"]);
});

test("a value that the design does not take is refused by name", async ({ project, render }) => {
  project.design("card", INPUTS);
  project.write({ "notes.png": "text", "huge.png": "", "wide.png": blackPng(10_002, 10_000) });
  truncateSync(project.path("huge.png"), 101 * 1024 * 1024);
  const wrongCalls = {
    "--input=count=11": "--input count: Must be from 0 to 10, not 11.",
    "--input=title=far too long": "--input title: Keep it short.",
    "--input=photos=notes.png": '"notes.png" is not an image',
    "--input=photos=huge.png": "limit for a file is 100 MB",
    "--input=photos=wide.png": "limit is 100 megapixels",
    "--preset=bg": 'Did you mean "big"?',
  };
  for (const [flag, message] of Object.entries(wrongCalls)) {
    expect(await refusalOf(render("card", "x.png", flag))).toEqual({
      isWrongCall: true,
      text: expect.stringContaining(message),
    });
  }
  expect(await refusalOf(render("card", "x.png", "--input=width=16385"))).toEqual({
    isWrongCall: false,
    text: expect.stringContaining("limit of 16,384 px"),
  });
  expect(
    await runCli(["render", "card", "--out", "x.png", "--input=cont=1"], { cwd: project.root }),
  ).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean "count"?') });
});

test("a failed render names the place, and leaves the old file alone", async ({
  project,
  render,
}) => {
  project.design("fails", counterDesign({ draw: 'if (n === 9) throw new Error("No ink");' }));
  project.design("hangs", counterDesign({ draw: "while (n === 3);" }));
  project.design("waits", canvasDesign({ body: "await new Promise(() => {});" }));
  project.write({ "out.webm": "old" });
  const run = (...args: string[]) =>
    runCli(["render", ...args, "--out=out.webm"], { cwd: project.root });
  expect([await run("fails"), await run("hangs", "--timeout=2")]).toMatchObject(
    [
      /No ink \(at frame 9\)\n {2}at functions\/fails\/index.js:10:\d+/,
      /no frame came for 2 s/,
    ].map((message) => ({ status: 1, stdout: "", stderr: expect.stringMatching(message) })),
  );
  await expect(render("waits", "out.webm", "--timeout=1")).rejects.toThrow("no frame came for 1 s");
  expect(readdirSync(project.root).sort()).toEqual(["functions", "out.webm"]);
  expect(readFileSync(project.path("out.webm"), "utf8")).toBe("old");
});
