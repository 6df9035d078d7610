import { rmSync } from "node:fs";
import { startDev } from "../support/cli.ts";
import { canvasDesign } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { expectMark } from "./helpers.ts";

const still = (number: number) => canvasDesign({ body: `mark(ctx, ${number}); done();` });

test("each design has an address, and no address opens the first", async ({
  project,
  studio,
  page,
}) => {
  const oddName = "été 50% & more";
  project.design("alpha", still(1));
  project.design(oddName, still(2));
  await page.goto(studio.url);
  await expect(page).toHaveURL(/#\/alpha$/);
  await expect(studio.button("Save PNG")).toBeVisible();
  await expect(studio.button("Record")).toBeHidden();

  await page.getByRole("link", { name: oddName }).click();
  await expect(page).toHaveTitle(`${oddName} · Framewright`);
  await studio.showsFrame(0);
  await expectMark(studio).toBe(2);
  await page.goBack();
  await expect(page.getByRole("link", { name: "alpha" })).toHaveAttribute("aria-current", "page");
  await expect(studio.preview).toHaveCount(1);

  await studio.goto("<b>missing</b>");
  await expect(studio.alerts).toContainText("No design is named “<b>missing</b>”");
});

test("an empty project shows a first design that works", async ({ project, studio, page }) => {
  await page.goto(studio.url);
  await expect(page.getByRole("heading", { name: "No designs yet" })).toBeVisible();
  project.design("hello", await page.locator("pre").innerText());
  await studio.showsFrame(0);

  project.design("another", still(1));
  await expect(page.getByRole("link")).toHaveText(["another", "hello"]);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("hello");
  rmSync(project.path("functions/hello"), { recursive: true });
  await expect(studio.alerts).toContainText("No design is named “hello”");
});

test("a lost connection is reported over the picture", async ({ project, page }) => {
  project.design("alpha", still(1));
  const server = await startDev(project.root);
  try {
    await page.goto(server.url);
    await expect(page.locator("[data-shown-frame]")).toBeVisible();
  } finally {
    await server.stop();
  }
  await expect(page.getByRole("alert")).toContainText("Lost the connection");
  await page.keyboard.press("?");
  await expect(page.getByText("could not be loaded")).toBeVisible();
  await expect(page.getByTitle("Design preview")).toBeVisible();
});
