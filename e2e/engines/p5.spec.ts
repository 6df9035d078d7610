import { blockFont, cellColors, mechanicDesign } from "../mechanic/designs.ts";
import { MARK, readMark } from "../support/designs.ts";
import { decodeFrames, pixelAt, probe, psnr, solidPng } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { expect, Renderer, test } from "../support/renderer.ts";

function p5Design(body: string, settings = "") {
  return `import engine from "framewright/p5";
import p5 from "p5";
export const settings = { engine, ${settings} };
export const handler = async ({ sketch, frame, done }) => {
  ${body}
};
${MARK}`;
}

const SLEEP = "await new Promise((resolve) => setTimeout(resolve, 20));";

for (const major of [1, 2]) {
  test.describe(`p5 ${major}`, () => {
    test.describe.configure({ mode: "default" });
    let renderer: Renderer;
    test.beforeAll(async ({ browser }) => {
      renderer = await Renderer.open(browser);
      if (major === 2) linkPackage(renderer.project, "p5-2", "p5");
    });
    test.afterAll(() => renderer.close());

    test("draws once a frame, after all of its set-up", async () => {
      renderer.project.write({ "static/red.png": solidPng("red") });
      const load = 'sketch.loadImage("/static/red.png")';
      const body = `${SLEEP}
        let image;
        let draws = 0;
        ${major === 1 ? `sketch.preload = () => { image = ${load}; };` : ""}
        sketch.setup = async () => {
          ${major === 2 ? `image = await ${load};` : ""}
          const { width } = image;
          ${SLEEP}
          sketch.createCanvas(40 * width, 96);
          sketch.frameRate(5);
        };
        sketch.draw = () => {
          sketch.image(image, 0, 80, 16, 16);
          const marks = [sketch.frameCount, ++draws, sketch.millis(), sketch.deltaTime];
          [...marks, parseInt(p5.VERSION)].forEach((n, row) => mark(sketch.drawingContext, n, row));
          if (sketch.frameCount <= 12) frame();
          else done();
        };`;
      const frames = await renderer.video(renderer.add(p5Design(body, "frameRate: 200")));
      expect(frames.map((frame) => [0, 1, 2, 3, 4].map((row) => readMark(frame, row)))).toEqual(
        Array.from({ length: 12 }, (_, n) => [n + 1, n + 1, n * 5, 5, major]),
      );
      expect(frames[0]).toMatchObject({ width: 320, height: 96 });
      expect(pixelAt(frames[0]!, 8, 88)[0]).toBeGreaterThan(240);
    });

    test("waits for the files of preload, and asks the network for nothing", async ({
      browser,
    }) => {
      renderer.project.write({
        "static/red.png": solidPng("red"),
        "static/block.otf": blockFont(),
        "static/place.json": '{ "x": 32 }',
        "static/lines.txt": "A\nB",
      });
      const requests: string[] = [];
      for (const context of browser.contexts()) {
        context.on("request", (request) => requests.push(request.url()));
      }
      const body = `let image, font, place, lines;
        sketch.preload = () => {
          image = sketch.loadImage("/static/red.png");
          font = sketch.loadFont("/static/block.otf");
          place = sketch.loadJSON("/static/place.json");
          lines = sketch.loadStrings("/static/lines.txt");
        };
        sketch.setup = () => sketch.createCanvas(96, 32);
        sketch.draw = () => {
          sketch.background("white");
          sketch.fill("blue");
          sketch.textFont(font, 32);
          sketch.text(lines[0], 0, 32);
          sketch.image(image, place.x, 0, 32, 32);
          done();
        };`;
      const picture = await renderer.png(renderer.add(p5Design(body)));
      expect(cellColors(picture, 3)).toEqual(["blue", "red", "white"]);
      expect(renderer.notices).toEqual([]);
      expect(requests).toContainEqual(expect.stringContaining("red.png"));
      expect(requests.filter((url) => /translations|\/en[\w-]*\.json/.test(url))).toEqual([]);
    });

    test("names the version that has a missing function", async () => {
      const [name, other] = major === 1 ? ["fontWidth", 2] : ["curveVertex", 1];
      const design = renderer.add(p5Design(`sketch.draw = () => sketch.${name}(0, 0);`));
      await expect(renderer.png(design)).rejects.toMatchObject({
        problem: { detail: expect.stringContaining(`npm install p5@${other}`), place: { line: 5 } },
      });
    });

    test("seeks a WEBGL sketch to the frames that playing gives", async () => {
      const body = `
        sketch.setup = () => sketch.createCanvas(96, 64, sketch.WEBGL);
        sketch.draw = () => {
          sketch.background(sketch.noise(sketch.frameCount / 7) * 255, sketch.random(255), 0);
          sketch.noStroke();
          sketch.fill(0, 0, 255);
          sketch.rotateY(sketch.millis() / 300);
          sketch.box(24);
          if (sketch.frameCount <= 40) return frame();
          sketch.noLoop();
          done();
        };`;
      const design = renderer.add(p5Design(body, "timeline: true"));
      const played = await renderer.png(design, { frame: 30 });
      expect(pixelAt(played, 48, 32)).toEqual([0, 0, 255, 255]);
      expect(psnr(await renderer.png(design, { frame: 30, seek: "direct" }), played)).toBe(
        Infinity,
      );
      expect(await renderer.check(design)).toMatchObject({
        extent: { frames: 40 },
        purity: { impureFrame: null },
      });
    });
  });
}

test("an async sketch with a required engine runs at its frame rate", async ({ renderer }) => {
  const design = renderer.add(
    `export const handler = async ({ inputs, sketch, frame, done }) => {
      sketch.setup = () => {
        sketch.createCanvas(320, 16);
      };
      sketch.draw = () => {
        mark(sketch.drawingContext, sketch.frameCount);
        if (sketch.frameCount < 100) frame();
        else done();
      };
    };
    export const settings = { engine: require("@mechanic-design/engine-p5"), frameRate: 30 };
    ${MARK}`,
  );
  const file = await renderer.file(design, "webm");
  const frames = decodeFrames(file);
  expect(frames.map((frame) => readMark(frame))).toEqual(
    Array.from({ length: 99 }, (_, n) => n + 1),
  );
  expect(probe(file).seconds).toBeCloseTo(3.3, 3);
});

test("frees a sketch's WebGL contexts when it restarts", async ({ project, studio }) => {
  const body = `
    sketch.setup = () => {
      sketch.createCanvas(320, 16);
      const contexts = (Object.contexts ??= []);
      contexts.push(sketch.createGraphics(8, 8, sketch.WEBGL).drawingContext);
      const live = contexts.filter((gl) => !gl.isContextLost());
      mark(sketch.drawingContext, contexts.length > 1 ? live.length : 0);
    };
    sketch.draw = () => frame();`;
  project.design("buffers", p5Design(body));
  await studio.open("buffers");
  await studio.button("Restart").click();
  await expect.poll(() => studio.mark()).toBe(1);
});

test("a sketch that stops looping is drawn once, as a still", async ({ renderer }) => {
  const body = `${SLEEP}
    sketch.createCanvas(320, 16);
    sketch.setup = () => sketch.noLoop();
    sketch.draw = () => mark(sketch.drawingContext, sketch.frameCount);`;
  expect(readMark(await renderer.png(renderer.add(p5Design(body))))).toBe(1);
});

test("a sketch that takes no done() ends by noLoop()", async ({ renderer }) => {
  const body = `sketch.setup = () => sketch.createCanvas(320, 16);
    sketch.draw = () => {
      mark(sketch.drawingContext, sketch.frameCount);
      frame();
      if (sketch.frameCount === 3) sketch.noLoop();
    };`;
  const design = renderer.add(p5Design(body, "timeline: true").replace("frame, done", "frame"));
  expect((await renderer.video(design)).map((frame) => readMark(frame))).toEqual([1, 2, 3]);
  expect((await renderer.check(design)).extent).toEqual({ kind: "finite", frames: 3 });
});

test("a Mechanic design gets the p5 that its engine depends on", async ({ project, render }) => {
  const engine = "@mechanic-design/engine-p5";
  const body = `sketch.setup = () => sketch.createCanvas(320, 16);
    sketch.draw = () => {
      mark(sketch.drawingContext, sketch.fontWidth("A") > 0 ? parseInt(p5.VERSION) : 0);
      mechanic.done();
    };`;
  const top = 'import p5 from "p5";';
  project.design("poster", mechanicDesign("p5", { top, args: "{ sketch, mechanic }", body }));
  project.write({
    "package.json": JSON.stringify({ dependencies: { [engine]: "^2.0.0-beta.11" } }),
  });
  expect(readMark((await render("poster", "supplied.png"))[0]!)).toBe(2);

  project.write({ [`node_modules/${engine}/package.json`]: "{}", "package.json": "{}" });
  linkPackage(project, "p5");
  linkPackage(project, "p5-2", `${engine}/node_modules/p5`);
  expect(readMark((await render("poster", "installed.png"))[0]!)).toBe(2);
});

test("reports an error in draw, and a file that preload cannot read", async ({ renderer }) => {
  const render = (body: string) => renderer.png(renderer.add(p5Design(body)));
  await expect(render("sketch.draw = () => sketch.image(undefined, 0, 0);")).rejects.toMatchObject({
    problem: { place: { file: expect.stringContaining("index.js"), line: 5 } },
  });
  renderer.project.write({ "static/broken.ttf": "no font" });
  const preload = 'sketch.preload = () => sketch.loadFont("/static/broken.ttf");';
  await expect(render(preload)).rejects.toThrow("/static/broken.ttf");
});
