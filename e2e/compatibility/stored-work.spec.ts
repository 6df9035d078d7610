// Work that an earlier Framewright stored opens whole, and draws what it drew then.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Locator } from "playwright/test";
import { expectCorner } from "../studio/helpers.ts";
import { runCli } from "../support/cli.ts";
import { expect, test } from "../support/fixtures.ts";
import { decodePng } from "../support/media.ts";
import type { TestProject } from "../support/project.ts";
import type { Studio } from "../support/studio.ts";
import { fillStorage } from "./browser-storage.ts";
import { PROJECT, readCard } from "./project.ts";

const pathOf = (name: string) => fileURLToPath(new URL(`3512e29/${name}`, import.meta.url));
const read = (name: string) => readFileSync(pathOf(name), "utf8");

const LOOK_FILE = pathOf("card.look.json");
const LOOK = JSON.parse(read("card.look.json"));
const STORAGE = JSON.parse(read("storage.json"));
const DRAWN = JSON.parse(read("drawn.json"));

/** Keys are made as that commit made them: under another id, the work would not be found. */
function restoreStorage(studio: Studio, project: TestProject) {
  const id = createHash("sha256").update(realpathSync(project.root)).digest("hex").slice(0, 16);
  return fillStorage(studio.page, studio.url, STORAGE, id);
}

function expectCard(studio: Studio) {
  return expect.poll(async () => readCard(await studio.picture()), { intervals: [25] });
}

/** With the Looks dialog open. */
async function exportedLook(studio: Studio) {
  const { path } = await studio.download(() => studio.button("Export file").click());
  return JSON.parse(readFileSync(path, "utf8"));
}

function expectPictureSize(holder: Locator) {
  const image = holder.locator("img");
  return expect.poll(() =>
    image.evaluate((shown: HTMLImageElement) => [shown.naturalWidth, shown.naturalHeight]),
  );
}

test.beforeEach(({ project }) => project.write(PROJECT));

test("the command line renders a look file, frame for frame", async ({ project }) => {
  const call = ["render", "card", "--look", LOOK_FILE, "--out", "card.zip"];
  const { status, stderr } = await runCli(call, { cwd: project.root });
  expect(status, stderr).toBe(0);
  const unzip = (...args: string[]) => execFileSync("unzip", args, { cwd: project.root });
  const names = String(unzip("-Z1", "card.zip")).trim().split("\n");
  const frames = names.map((name) => readCard(decodePng(unzip("-p", "card.zip", name))));
  expect(frames).toEqual(DRAWN.lookFrames);
});

test("the studio imports a look file, and exports all of it again", async ({ studio, page }) => {
  await studio.open("card");
  await studio.button("Looks").click();
  await page.getByRole("dialog").locator('[type="file"]').setInputFiles(LOOK_FILE);
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "9");
  await studio.seek(5);
  await expectCard(studio).toEqual(DRAWN.lookFrames[5]);
  await expect(studio.alerts).toHaveCount(0);
  await studio.button("Looks").click();
  expect({ ...(await exportedLook(studio)), name: LOOK.name }).toEqual({ ...LOOK, version: 2 });
});

test("a link opens its look at its frame", async ({ studio, page }) => {
  await page.goto(studio.url + new URL(read("link.txt")).hash);
  await studio.showsFrame(6);
  // A link holds no font, and the default one is the machine's.
  await expectCard(studio).toEqual({ ...DRAWN.linkAtFrame6, face: expect.any(Number) });
  await expect(studio.alerts).toHaveCount(0);
  await studio.button("Looks").click();
  const { seed, frames, keyframes } = LOOK;
  expect(await exportedLook(studio)).toMatchObject({ seed, frames, keyframes });
});

test("the browser's theme, autosaves and saved look come back", async ({
  project,
  studio,
  page,
}) => {
  await restoreStorage(studio, project);
  await studio.open("scene");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expectCorner(studio).toEqual(DRAWN.sceneCorner);

  await studio.goto("card");
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "9");
  await studio.seek(5);
  await expectCard(studio).toEqual(DRAWN.autosaveAtFrame5);
  await expect(studio.alerts).toHaveCount(0);

  await studio.button("Looks").click();
  const saved = page.getByTitle("Open Harbour");
  await expectPictureSize(saved).toEqual([320, 192]);
  await saved.click();
  await studio.seek(3);
  await expectCard(studio).toEqual(DRAWN.lookFrames[3]);
  await studio.button("Looks").click();
  expect({ ...(await exportedLook(studio)), name: LOOK.name }).toEqual({ ...LOOK, version: 2 });
});

test("the browser's covers come back", async ({ project, studio, page }) => {
  // A design that cannot be drawn can only have its stored cover.
  for (const name of ["card", "scene"]) project.design(name, 'throw new Error("Broken.");');
  await restoreStorage(studio, project);
  await studio.goto("card");
  await expectPictureSize(page.getByRole("link", { name: "card" })).toEqual([128, 77]);
  await expectPictureSize(page.getByRole("link", { name: "scene" })).toEqual([64, 64]);
});
