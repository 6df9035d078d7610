import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { serveFiles } from "../publish/file-server.ts";
import { runCli, startDev } from "../support/cli.ts";
import { EXAMPLES } from "../support/project.ts";
import { Studio } from "../support/studio.ts";
import { commandsOn, expect, test } from "../walkthroughs/reader.ts";
import { saveFrames, saveRow, shoot } from "./camera.ts";

const pageOf = (guide: string) => `docs/guides/${guide}.md`;
const VIDEO_FRAMES = { loop: [0, 22, 45], footage: [4, 14, 60], music: [61, 68, 87] };

for (const [guide, frames] of Object.entries(VIDEO_FRAMES)) {
  test(`guide-${guide}`, async ({ reader }) => {
    cpSync(join(EXAMPLES, "static/footage/sea.webm"), reader.path("sea.webm"));
    reader.saveFiles(pageOf(guide));
    const video = await reader.render(...commandsOn(pageOf(guide), "render")[0]!, "--scale=0.5");
    saveFrames(`guide-${guide}`, video, frames, guide === "music" ? 300 : 400);
  });
}

test("guide-poster", async ({ page, reader }) => {
  const server = await startDev(reader.folder);
  const studio = new Studio(page, server.url);
  await studio.open("hello");
  await studio.seek(20);
  await studio.button("Export").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: "PDF" }).check();
  await dialog.getByLabel("Units").selectOption("mm");
  await dialog.getByLabel("Paper").selectOption("A3");
  await dialog.getByLabel("Bleed").fill("3");
  await dialog.getByLabel("Crop marks").check();
  await shoot("guide-poster", page, dialog);
  await server.stop();
});

test("guide-badges", async ({ reader }) => {
  reader.saveFiles(pageOf("badges"));
  await reader.render(...commandsOn(pageOf("badges"), "render")[1]!);
  const names = readdirSync(reader.path("badges"));
  const badges = names.map((name) => readFileSync(reader.path(`badges/${name}`)));
  saveRow("guide-badges", badges, 360);
});

test("guide-link-previews", async ({ reader }) => {
  reader.saveFiles(pageOf("link-previews"));
  saveRow(
    "guide-link-previews",
    [readFileSync(await reader.render("card", "--out=card.png"))],
    600,
  );
});

test("guide-web-page", async ({ page, reader }) => {
  reader.saveFiles(pageOf("web-page"));
  await runCli(["build", ...commandsOn(pageOf("web-page"), "build")[0]!], { cwd: reader.folder });
  const site = await serveFiles(reader.path("site"), "/");
  await page.setViewportSize({ width: 496, height: 544 });
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(site.url);
  const player = page.locator("framewright-player");
  await expect(player).toHaveJSProperty("frames", 90);
  const drawn = await player.evaluateHandle((element) => ({
    next: new Promise((resolve) => element.addEventListener("frame", resolve)),
  }));
  await page.getByLabel("Your name").fill("Zoë");
  await drawn.evaluate(({ next }) => next);
  await shoot("guide-web-page", page, page.locator("html"));
  site.stop();
});
