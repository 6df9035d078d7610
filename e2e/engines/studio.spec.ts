import { expect, test } from "../support/fixtures.ts";
import { decodeFrames, decodePng } from "../support/media.ts";
import type { Studio } from "../support/studio.ts";
import { marksOf, reactDesign, svgDesign, times } from "./dom-designs.ts";

const FRAMES = 12;
const END = `n < ${FRAMES} ? frame : done`;
const inputs = 'number: { type: "number", label: "Number", default: 7 }';

/** Each marks its frame in row 0, and in row 1 what it has made of the input. */
const DESIGNS = {
  svg: {
    still: svgDesign({ inputs, body: "done(marks(0, inputs.number));" }),
    pure: svgDesign({
      inputs,
      settings: "timeline: true",
      body: `drawLoop((n) => (${END})(marks(n, inputs.number)));`,
    }),
    stateful: svgDesign({
      inputs,
      top: "let total = 0;",
      body: `drawLoop((n) => (${END})(marks(n, (total += inputs.number))));`,
    }),
  },
  react: {
    still: reactDesign({
      inputs,
      body: "useEffect(() => done(), []); return <div><Mark number={0} /><Mark number={inputs.number} /></div>;",
    }),
    pure: reactDesign({
      inputs,
      settings: "timeline: true",
      body: `const n = useDrawLoop(drawLoop);
        useEffect(() => (${END})(), [n]);
        return <div><Mark number={n} /><Mark number={inputs.number} /></div>;`,
    }),
    stateful: reactDesign({
      inputs,
      top: "let total = 0;",
      body: `const n = useDrawLoop(drawLoop);
        useEffect(() => (${END})(), [n]);
        return <div><Mark number={n} /><Mark number={(total += inputs.number)} /></div>;`,
    }),
  },
};

async function shownMarks(studio: Studio) {
  return marksOf([decodePng(await studio.preview.screenshot())], 2)[0];
}

for (const [engine, designs] of Object.entries(DESIGNS)) {
  test(`${engine} designs play, scrub and export in the studio`, async ({
    project,
    studio,
    page,
  }) => {
    for (const [name, source] of Object.entries(designs)) project.design(name, source);
    const recorded = async () => marksOf(decodeFrames((await studio.record()).path), 2);
    const setNumber = async (number: number) => {
      await page.getByLabel("Number", { exact: true }).fill(String(number));
      await page.keyboard.press("Enter");
    };

    await test.step("a still", async () => {
      await studio.open("still");
      expect(await shownMarks(studio)).toEqual([0, 7]);
      await setNumber(9);
      await expect.poll(() => shownMarks(studio)).toEqual([0, 9]);
      await studio.button("Export").click();
      const { path } = await studio.download(() => studio.button("Download").click());
      expect(marksOf(decodeFrames(path), 2)).toEqual([[0, 9]]);
    });

    await test.step("direct mode", async () => {
      await studio.goto("pure");
      await studio.showsFrame(/^[1-9]/);
      await expect(studio.timeline).toHaveAttribute("aria-valuemax", String(FRAMES - 1));
      for (const frame of [10, 0, 4]) {
        await studio.seek(frame);
        expect(await shownMarks(studio)).toEqual([frame, 7]);
      }
      await setNumber(9);
      await expect.poll(() => shownMarks(studio)).toEqual([4, 9]);
      expect(await recorded()).toEqual(times(FRAMES, (n) => [n, 9]));
      await expect(studio.alerts).toHaveCount(0);
    });

    await test.step("replay mode", async () => {
      await studio.goto("stateful");
      await studio.button("Show timeline").click();
      await studio.seek(10);
      await setNumber(9);
      await expect.poll(() => shownMarks(studio)).toEqual([10, 99]);
      await studio.seek(2);
      expect(await shownMarks(studio)).toEqual([2, 27]);
      expect(await recorded()).toEqual(times(FRAMES, (n) => [n, 9 * (n + 1)]));
      expect(await shownMarks(studio)).toEqual([2, 27]);
    });
  });
}
