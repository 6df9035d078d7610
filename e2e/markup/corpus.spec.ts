import { decodePng } from "../support/media.ts";
import { expect, test } from "../support/renderer.ts";
import { CORPUS } from "./cases/index.ts";
import { keepPictures } from "./keep-pictures.ts";
import { blankCases, designOf, differingCases, FILES, FRAME, paintPlainly } from "./pages.ts";

test.beforeAll(({ renderer }) => renderer.project.write(FILES));

test("check finds no fault in cases that are drawn right", async ({ renderer }) => {
  for (const [name, cases] of Object.entries(CORPUS)) {
    const { source, beside } = designOf(cases, 1);
    const { fidelity } = await renderer.check(renderer.add(source, beside));
    expect.soft(fidelity?.frames, name).toEqual([0]);
    expect
      .soft(
        fidelity?.differences.flatMap(({ elements }) => elements),
        name,
      )
      .toEqual([]);
  }
});

for (const [name, cases] of Object.entries(CORPUS)) {
  test(`${name}: the export and the preview are as Chromium paints it`, async ({
    renderer,
    project,
    studio,
    context,
  }) => {
    const { source, beside } = designOf(cases);
    const exported = await renderer.png(renderer.add(source, beside), { frame: FRAME });

    project.write(FILES);
    project.design("cases", source, beside);
    await studio.open("cases");
    await studio.seek(FRAME);
    const shown = decodePng(await studio.preview.screenshot());
    const painted = await paintPlainly(await context.newPage(), cases);

    expect.soft(blankCases(cases, painted)).toEqual([]);
    expect.soft(differingCases(cases, exported, painted), "the export").toEqual({});
    expect.soft(differingCases(cases, shown, painted), "the preview").toEqual({});
    expect.soft(renderer.notices).toEqual([]);
    keepPictures({ painted, exported, shown });
  });
}
