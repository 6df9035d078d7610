import { copyFileSync, readFileSync } from "node:fs";
import type { Page } from "playwright/test";
import { proseOf } from "../../src/testing/manual.ts";
import { startDev } from "../support/cli.ts";
import { Studio } from "../support/studio.ts";
import { codeOn, expect, TUTORIAL } from "./reader.ts";
import type { Reader } from "./reader.ts";

export type Step = "new" | "design" | "variations" | "sound" | "follow" | "export";

/** A control's name or a value, which the tutorial must give in bold or as code. */
function told(words: string) {
  expect(proseOf(TUTORIAL).match(/(?<=\*\*|`)[\w#][^*`]*/g)).toContain(words);
  return words;
}

/** Takes the tutorial's steps in the studio, leaves the look in the project, and returns the MP4's path. */
export async function followTutorial(
  page: Page,
  reader: Reader,
  onStep: (step: Step, studio: Studio) => Promise<unknown>,
) {
  const { scripts } = JSON.parse(readFileSync(reader.path("package.json"), "utf8"));
  expect(scripts[/^npm run (.*)/m.exec(codeOn(TUTORIAL, "sh"))![1]!]).toMatch(/^framewright dev/);
  const server = await startDev(reader.folder);
  const studio = new Studio(page, server.url);
  const click = (name: string) => studio.button(told(name)).click();
  const field = (label: string) => page.getByLabel(told(label), { exact: true });
  try {
    await studio.open(told("hello"));
    await studio.seek(20);
    await onStep("new", studio);

    reader.saveFiles(TUTORIAL);
    await page.getByRole("link", { name: told("rings") }).click();
    await expect(field("Pulse")).toBeVisible();
    await studio.showsFrame(/\d/);
    await studio.seek(60);
    await onStep("design", studio);

    await field("Title").fill("Open\nStudio");
    await field("Ground").fill(told("#1b1464"));
    await click("Variations");
    await onStep("variations", studio);
    await page.getByTitle("Seed 1", { exact: true }).click();

    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click("Add sound")]);
    await chooser.setFiles(reader.path(told("static/beat.mp3")));
    await expect(page.getByTestId("beats")).toBeAttached();
    await onStep("sound", studio);

    await studio.button(`${told("Follow")}: Pulse`).click();
    await click("Sound");
    await field("Band").selectOption(told("Bass"));
    await onStep("follow", studio);
    await page.keyboard.press("Escape");
    await expect(studio.button("Follow: Pulse")).toBeFocused();
    await page.keyboard.press("Space");
    await studio.button("Pause").click();

    await click("Export");
    await page.getByRole("radio", { name: told("MP4") }).check();
    await onStep("export", studio);
    const video = await studio.download(() => click("Download"));
    await expect(page.getByLabel("The exported file")).toBeVisible();

    await page.keyboard.press("Escape");
    await click("Looks");
    const look = await studio.download(() => click("Export file"));
    copyFileSync(look.path, reader.path(told(look.name)));
    await expect(studio.alerts).toHaveCount(0);
    return video.path;
  } finally {
    await page.goto("about:blank");
    await server.stop();
  }
}
