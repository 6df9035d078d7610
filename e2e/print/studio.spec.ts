import { violations } from "../studio/axe.ts";
import { expect, test } from "../support/fixtures.ts";
import { CMYK_PROFILE, pdfBoxes, pdfSource, pdfText } from "../support/vectors.ts";
import { CARD } from "./designs.ts";

test("the dialog puts a design on paper, the stage shows it, and a table becomes one PDF", async ({
  page,
  project,
  studio,
}) => {
  project.design("card", CARD);
  project.write({ "guests.csv": "name\nFirst guest\nSecond guest", "notes.icc": "No profile" });
  await studio.open("card");
  await studio.button("Export").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: "PDF" }).check();
  await dialog.getByLabel("Units").selectOption("in");
  await dialog.getByLabel("Paper").selectOption("letter-landscape");
  await expect(dialog.getByLabel("Trimmed size")).toHaveValue("11 × 8.5");
  await dialog.getByLabel("Trimmed size").fill("3.5 x 2");
  await dialog.getByLabel("Bleed").fill("4");
  await expect(dialog).toContainText("is too large for a paper");
  await expect(studio.button("Download")).toBeDisabled();
  await dialog.getByLabel("Bleed").fill("0.25");
  await dialog.getByLabel("Crop marks").check();
  await dialog.locator("[type=file]").setInputFiles(project.path("notes.icc"));
  await expect(dialog.getByRole("alert")).toContainText('"notes.icc" is not a CMYK profile');
  await dialog.locator("[type=file]").setInputFiles(CMYK_PROFILE);
  await expect(dialog.getByLabel("Profile", { exact: true })).toHaveValue("file");
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press("Escape");

  await expect(page.getByLabel("Height", { exact: true })).toHaveValue("200");
  const shares = async () => {
    const [trim, picture] = await Promise.all([
      page.getByTestId("trim").boundingBox(),
      studio.preview.boundingBox(),
    ]);
    return [trim!.width / picture!.width, trim!.height / picture!.height];
  };
  await expect.poll(shares).toEqual([expect.closeTo(3.5 / 4), expect.closeTo(2 / 2.5)]);

  const picker = page.waitForEvent("filechooser");
  await studio.button("Open a table").click();
  await (await picker).setFiles(project.path("guests.csv"));
  await studio.button("Export every row").click();
  await expect(dialog).toContainText("3.5 × 2 in · 2 pages");
  const { path, name } = await studio.download(() => studio.button("Download").click());
  expect(name).toBe("card-seed-1-rows.pdf");
  expect(pdfText(path)).toEqual(["First guest", "Second guest"]);
  const [left, , right] = pdfBoxes(path).trim;
  expect(right - left).toBeCloseTo(88.9);
  expect(pdfSource(path)).toContain("/Separation");
});
