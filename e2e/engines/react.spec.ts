import { readMark } from "../support/designs.ts";
import { pixelAt } from "../support/media.ts";
import { linkPackage } from "../support/packages.ts";
import { expect, test } from "../support/renderer.ts";
import { marksOf, reactDesign, times } from "./dom-designs.ts";

const LOOP = `const n = useDrawLoop(drawLoop);
  useEffect(() => (n < 6 ? frame() : done()), [n]);`;

const VERSION = reactDesign({
  top: 'import { version } from "react"; import { version as domVersion } from "react-dom";',
  body: `${LOOP}
    return <div><Mark number={n} /><Mark number={parseInt(version)} /><Mark number={parseInt(domVersion)} /></div>;`,
});

test("a project's own React wins over ours", async ({ renderer, project, render }) => {
  expect(marksOf([await renderer.png(renderer.add(VERSION))], 3)).toEqual([[0, 19, 19]]);

  for (const name of ["react", "react-dom"]) linkPackage(project, `${name}-18`, name);
  project.design("own", VERSION);
  expect(marksOf(await render("own", "own.webm"), 3)).toEqual(times(6, (n) => [n, 18, 18]));
});

test("a handler that awaits gives each frame its own elements", async ({ renderer }) => {
  const design = renderer.add(
    reactDesign({
      settings: "timeline: true",
      body: `${LOOP}
        const late = await new Promise((resolve) => setTimeout(resolve, 6 - n, n * 3));
        return <Mark number={late} />;`,
    }),
  );
  expect(marksOf(await renderer.video(design), 1)).toEqual(times(6, (n) => [n * 3]));
  expect(readMark(await renderer.png(design, { frame: 4, seek: "direct" }))).toBe(12);
  expect((await renderer.check(design)).purity).toEqual({ impureFrame: null });
});

test("state that an effect sets shows from the next frame, and adds no frame", async ({
  renderer,
}) => {
  const design = renderer.add(
    reactDesign({
      settings: "timeline: true",
      body: `const n = useDrawLoop(drawLoop);
        const [total, setTotal] = useState(0);
        useEffect(() => setTotal((before) => before + 10), [n]);
        useEffect(() => (n < 6 ? frame() : done()));
        return <div><Mark number={n} /><Mark number={total} /></div>;`,
    }),
  );
  expect(marksOf(await renderer.video(design), 2)).toEqual(times(6, (n) => [n, n * 10]));
  expect((await renderer.check(design)).purity?.impureFrame).toEqual(expect.any(Number));
});

test("the root may be a canvas, and gives the picture its size", async ({ renderer }) => {
  const body = `const ref = useRef();
    useEffect(() => { ref.current.getContext("2d").fillRect(0, 0, 9, 9); done(); }, []);
    return <canvas ref={ref} width={50} height={30} />;`;
  const picture = await renderer.png(renderer.add(reactDesign({ body })));
  expect(picture).toMatchObject({ width: 50, height: 30 });
  expect([pixelAt(picture, 4, 4)[3], pixelAt(picture, 20, 4)[3]]).toEqual([255, 0]);
});

test("a mistake in a component is reported", async ({ renderer }) => {
  const mistakes = {
    "calls a hook after an await": "await null; useEffect(() => done(), []); return <p />;",
    "useDrawLoop needs the drawLoop": "useDrawLoop(); return <p />;",
    "No third frame": `${LOOP} if (n === 2) throw new Error("No third frame"); return <p />;`,
  };
  for (const [message, body] of Object.entries(mistakes)) {
    await expect(renderer.video(renderer.add(reactDesign({ body })))).rejects.toThrow(message);
  }
});
