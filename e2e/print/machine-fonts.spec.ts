import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serveFiles } from "../publish/file-server.ts";
import { runCli } from "../support/cli.ts";
import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { EXAMPLES } from "../support/project.ts";
import { Studio } from "../support/studio.ts";
import { pdfImages, pdfText, poppler, wrongShare } from "../support/vectors.ts";

const DESIGN = canvasDesign({
  top: 'import "./fonts.css";',
  body: `ctx.font = "36px Anton";
    ctx.fillText("Own", 10, 45);
    ctx.font = "bold 36px Arial";
    ctx.fillStyle = ctx.createLinearGradient(100, 0, 300, 0);
    ctx.fillStyle.addColorStop(0, "red");
    ctx.fillStyle.addColorStop(1, "blue");
    ctx.fillText("Machine", 100, 45);
    done();`,
});

test("with no server, a machine's font is an image until the browser may give it", async ({
  page,
  project,
}) => {
  const css = '@font-face { font-family: Anton; src: url("/static/anton.woff2"); }';
  project.design("words", DESIGN, { "fonts.css": css });
  project.write({ "static/anton.woff2": readFileSync(join(EXAMPLES, "static/fonts/anton.woff2")) });
  const built = await runCli(["build", "--out", "site"], { cwd: project.root });
  expect(built.status, built.stderr).toBe(0);
  const server = await serveFiles(project.path("site"), "/");
  try {
    const studio = new Studio(page, server.url);
    await studio.open("words");
    const preview = await studio.picture();
    const dialog = page.getByRole("dialog");
    const download = async () => {
      const { path } = await studio.download(() => studio.button("Download").click());
      expect(wrongShare(poppler(path)[0]!, preview)).toBeLessThan(0.005);
      return path;
    };
    await studio.button("Export").click();
    await dialog.getByRole("radio", { name: "PDF" }).check();
    expect(pdfText(await download())).toEqual(["Own"]);
    await expect(dialog).toContainText('The font "Arial" is one of the machine\'s');

    await page.context().grantPermissions(["local-fonts"]);
    await studio.button("Another file").click();
    const pdf = await download();
    expect(pdfText(pdf)).toEqual(["Own Machine"]);
    expect(pdfImages(pdf)).toEqual([]);
    expect(server.missing).toEqual([]);
  } finally {
    server.stop();
  }
});
