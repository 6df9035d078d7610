import { readFileSync } from "node:fs";
import { join } from "node:path";
import { canvasDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { pixelAt, solidPng } from "../support/media.ts";
import { REPOSITORY } from "../support/project.ts";
import { refusalOf } from "../support/render-flags.ts";
import { startSite } from "../support/site.ts";

const FONT = readFileSync(
  join(REPOSITORY, "node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2"),
);

const REMOTE_IMAGE = canvasDesign({
  inputs: 'url: { type: "text" }',
  body: `const image = new Image();
    image.onload = () => { ctx.drawImage(image, 0, 0); done(); };
    image.src = inputs.url;`,
});

test("images and data arrive from static/ and from imports, and taint nothing", async ({
  project,
  render,
}) => {
  project.write({
    "static/a b/ré d.png": solidPng("red"),
    "static/green.png": solidPng("lime"),
    "static/count.json": "41",
    "shared/blue.png": solidPng("blue"),
    "shared/data.json": '{ "count": 7 }',
  });
  const top = `import blue from "../../shared/blue.png";
    import data from "../../shared/data.json";
    const fetched = await (await fetch("/static/count.json")).json();`;
  const body = `const red = new Image();
    red.src = "/static/a b/ré d.png";
    const wasComplete = red.complete;
    await red.decode();
    const load = (src) => new Promise((resolve) => {
      const image = document.createElement("img");
      image.onload = () => resolve(image);
      image.setAttribute("src", src);
    });
    const others = ["static/green.png", blue, new URL("../../shared/blue.png", import.meta.url).href];
    [red, ...(await Promise.all(others.map(load)))].forEach((image, index) => ctx.drawImage(image, index * 8, 0));
    const request = new XMLHttpRequest();
    request.open("GET", "/static/count.json");
    request.onload = () => {
      mark(ctx, fetched + data.count + Number(request.responseText), 1);
      mark(ctx, wasComplete ? 1 : 0, 2);
      done();
    };
    request.send();`;
  project.design("assets", canvasDesign({ top, body }));
  const [picture] = await render("assets", "out.png");
  expect([4, 12, 20, 28].map((x) => pixelAt(picture!, x, 4))).toEqual([
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 255, 255],
    [0, 0, 255, 255],
  ]);
  expect([readMark(picture!, 1), readMark(picture!, 2)]).toEqual([89, 0]);
});

test("fonts from CSS, FontFace and an input are there in the first frame", async ({
  project,
  render,
}) => {
  project.write({
    "static/inter.woff2": FONT,
    "functions/type/fonts.css":
      '@font-face { font-family: FromCss; src: url("/static/inter.woff2"); }',
    "upload.woff2": FONT,
  });
  const body = `document.fonts.add(await new FontFace("FromCode", "url(/static/inter.woff2)").load());
    ["FromCss", "FromCode", inputs.font, "Absent"].forEach((family, row) => {
      ctx.font = "100px " + family + ", monospace";
      mark(ctx, ctx.measureText("iiiiWavy").width, row);
    });
    done();`;
  project.design(
    "type",
    canvasDesign({ top: 'import "./fonts.css";', inputs: 'font: { type: "font" }', body }),
  );
  const [picture] = await render("type", "out.png", "--input", "font=upload.woff2");
  const [fromCss, fromCode, uploaded, fallback] = [0, 1, 2, 3].map((row) =>
    readMark(picture!, row),
  );
  expect([fromCode, uploaded]).toEqual([fromCss, fromCss]);
  expect(fromCss).not.toBe(fallback);
});

test("an image that cannot be read gives an error that names it", async ({ project, render }) => {
  const { host, server } = await startSite();
  project.design("remote", REMOTE_IMAGE);
  const [picture] = await render("remote", "out.png", "--input", `url=http://${host}/open.png`);
  expect(pixelAt(picture!, 4, 4)).toEqual([0, 0, 255, 255]);
  for (const url of [`http://${host}/closed.png`, "/static/absent.png"]) {
    expect(await refusalOf(render("remote", "x.png", "--input", `url=${url}`))).toEqual({
      isWrongCall: false,
      text: expect.stringContaining(url),
    });
  }
  server.close();
});

test("the config's network setting keeps a design to the hosts that it lists", async ({
  project,
  render,
}) => {
  const { host, requests, server } = await startSite();
  project.design("remote", REMOTE_IMAGE);
  project.write({
    "static/red.png": solidPng("red"),
    "framewright.config.ts": 'export default { network: "none" as const };',
  });
  const flags = ["--input", `url=http://${host}/open.png`];
  expect(await refusalOf(render("remote", "x.png", ...flags))).toEqual({
    isWrongCall: false,
    text: expect.stringContaining("network setting"),
  });
  expect(requests).toEqual([]);
  await render("remote", "static.png", "--input", "url=/static/red.png");

  project.write({ "framewright.config.ts": `export default { network: ["${host}"] };` });
  await render("remote", "listed.png", ...flags);
  // Once to be drawn, and once to see whether it is animated.
  expect(new Set(requests)).toEqual(new Set(["/open.png"]));
  server.close();
});
