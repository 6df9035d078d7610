// Overlapping calls, aborts and a dying browser are tested on the packed package, in e2e/publish.
import { readdirSync } from "node:fs";
import { PNG } from "pngjs";
import { openProject, startWorker } from "../../src/node/index.ts";
import type { Project, RenderOptions } from "../../src/node/index.ts";
import { Farm } from "../queue/farm.ts";
import { canvasDesign, readMark } from "../support/designs.ts";
import { test as base, expect } from "../support/fixtures.ts";
import { decodeFrames, decodePng } from "../support/media.ts";

const test = base.extend<{ api: Project }>({
  api: async ({ project }, provide) => {
    const api = await openProject(project.root, { concurrency: 1 });
    await provide(api);
    await api.close();
  },
});

const CARD = canvasDesign({
  inputs: `n: { type: "number", default: 1, min: 1, max: 2000 }, on: { type: "boolean", default: false },
    photo: { type: "image" }, title: { type: "text", default: "" }`,
  body: `if (inputs.n === 13) throw new Error("Unlucky");
    if (inputs.title === "hang") return;
    const photo = inputs.photo && (await createImageBitmap(inputs.photo));
    [inputs.n * 100, inputs.on, photo?.width ?? 0].forEach((n, row) => mark(ctx, n, row));
    done();`,
});

async function marks(api: Project, options: Omit<RenderOptions, "out"> = {}) {
  const { bytes } = await api.render("card", { format: "png", ...options });
  return [0, 1, 2].map((row) => readMark(decodePng(Buffer.from(bytes)), row));
}

function photo(width: number) {
  return new Blob([PNG.sync.write(new PNG({ width, height: 1 }))], { type: "image/png" });
}

test("a warm project takes typed values, text, Blobs and looks", async ({ project, api }) => {
  project.design("card", CARD);
  project.design("broken", "export const handler = ;");
  expect(await api.designs()).toMatchObject([
    { name: "broken", error: expect.stringContaining("functions/broken/index.js") },
    { name: "card", frameRate: 60, presets: [], inputs: [{ name: "n", max: 2000 }, {}, {}, {}] },
  ]);
  expect(await marks(api, { inputs: { n: 1.234, on: true, photo: photo(7) } })).toEqual([
    123, 1, 7,
  ]);
  expect(await marks(api, { inputs: { n: "2,5", on: "yes", photo: null } })).toEqual([250, 1, 0]);
  const look = { inputs: { n: 3, on: true, photo: photo(9) } };
  expect(await marks(api, { look, inputs: { n: 4 } })).toEqual([400, 1, 9]);

  const refusals: [RenderOptions, string][] = [
    [{ inputs: { n: 0.999 } }, "Must be from 1 to 2000"],
    [{ inputs: { title: photo(1) } }, "Cannot be a Blob"],
    [{ scales: 2 } as RenderOptions, 'Did you mean "scale"?'],
    [{ out: "card.jpg" }, "does not end in .png"],
  ];
  for (const [options, text] of refusals) {
    const refusal = { code: "usage", message: expect.stringContaining(text) };
    await expect(marks(api, options)).rejects.toMatchObject(refusal);
  }
  await expect(marks(api, { inputs: { title: "hang" }, timeout: 2 })).rejects.toMatchObject({
    code: "design",
    message: expect.stringContaining("no frame came for 2 s"),
  });
});

test("it keeps a design loaded until one of its files changes", async ({ project, api }) => {
  const source = canvasDesign({
    top: 'import { n } from "../../shared.js";',
    body: `mark(ctx, n);
      mark(ctx, Number(await (await fetch("/static/n.txt")).text()), 1);
      // Intl is not renewed between runs, so it counts those of this sandbox.
      mark(ctx, (Intl.runs = (Intl.runs ?? 0) + 1), 2);
      done();`,
  });
  project.design("card", source);
  project.write({ "shared.js": "export const n = 1;", "static/n.txt": "5" });
  expect(await marks(api)).toEqual([1, 5, 1]);
  project.write({ "unread.txt": "" });
  expect(await marks(api)).toEqual([1, 5, 2]);
  project.write({ "shared.js": "export const n = 2;" });
  expect(await marks(api)).toEqual([2, 5, 1]);
  project.write({ "static/n.txt": "6" });
  expect(await marks(api)).toEqual([2, 6, 1]);
});

test("each call gets its notices", async ({ project, api }) => {
  const body = 'await fetch("/static/absent.txt").catch(() => {}); done();';
  const size = `width: { type: "number", default: 1 }, height: { type: "number", default: 1 }`;
  project.design("card", canvasDesign({ body, inputs: size }));
  for (let call = 0; call < 2; call++) {
    const { notices } = await api.render("card", { format: "png" });
    expect(notices).toEqual([expect.stringContaining("absent.txt")]);
  }
});

test("a batch tells which rows failed, on a worker of the same program", async ({
  project,
  api,
}) => {
  project.design("card", CARD);
  project.write({ "rows.csv": "n\n2\n13\n4", "out/4.png": "old" });
  const path = (n: number | string) => project.path(`out/${n}.png`);
  const farm = await Farm.start();
  const worker = await startWorker({ queue: farm.url, concurrency: 1 });
  try {
    const options = { data: project.path("rows.csv"), out: path("{n}"), skipExisting: true };
    await expect(api.render("card", { ...options, queue: farm.url })).rejects.toMatchObject({
      code: "design",
      rows: { written: [path(2)], skipped: [path(4)], failed: [{ row: 2, path: path(13) }] },
    });
    expect(readMark(decodeFrames(path(2))[0]!)).toBe(200);

    const controller = new AbortController();
    const aborted = api.render("card", {
      ...options,
      out: path("again/{n}"),
      signal: controller.signal,
      onRowProgress: ({ stage }) => stage === "render" && controller.abort("enough"),
    });
    await expect(aborted).rejects.toBe("enough");
    expect(readdirSync(project.path("out"), { recursive: true })).not.toContain("again/4.png");
  } finally {
    await worker.close();
    await farm.stop();
  }
});

test("each size is laid out in a viewport of its own, though the sandbox is kept", async ({
  project,
  api,
}) => {
  const body = `const box = document.body.appendChild(document.createElement("div"));
    box.style.cssText = "width: 100vw; height: 50vh";
    [box.offsetWidth, box.offsetHeight, matchMedia("(min-width: 202px)").matches].forEach((n, row) => mark(ctx, n, row));
    done();`;
  const size = `width: { type: "number", default: 1 }, height: { type: "number", default: 1 }`;
  project.design("card", canvasDesign({ body, inputs: size }));
  for (const width of [200, 201, 202, 300]) {
    const inputs = { width, height: width * 2 };
    expect(await marks(api, { inputs })).toEqual([width, width, Number(width >= 202)]);
  }
});
