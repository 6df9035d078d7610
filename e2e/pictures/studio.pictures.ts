import { join } from "node:path";
import { test as base, expect } from "playwright/test";
import { boxOf, diamondOf } from "../studio/helpers.ts";
import { startDev } from "../support/cli.ts";
import { EXAMPLES, REPOSITORY } from "../support/project.ts";
import { Studio } from "../support/studio.ts";
import { save, shoot, untilCovered } from "./camera.ts";

// One page for all, so that the list's covers are drawn once.
const test = base.extend<object, { studio: Studio }>({
  studio: [
    async ({ browser }, provide, { project }) => {
      const server = await startDev(EXAMPLES);
      await provide(new Studio(await browser.newPage(project.use), server.url));
      await server.stop();
    },
    { scope: "worker" },
  ],
});

async function open(studio: Studio, design: string, frame?: number) {
  await studio.page.goto("about:blank");
  await studio.open(design);
  if (frame !== undefined) await studio.seek(frame);
  return studio.page;
}

async function choose(studio: Studio, button: string, file: string) {
  const chooser = studio.page.waitForEvent("filechooser");
  await studio.button(button).click();
  await (await chooser).setFiles(file);
}

test("studio-scrub", async ({ studio }) => {
  const page = await open(studio, "kinetic-type", 0);
  await untilCovered(page);
  await expect(page.locator("[data-ready=false]")).toHaveCount(0);
  const ruler = await boxOf(studio.timeline);
  const goTo = (frame: number) =>
    page.mouse.move(ruler.x + (ruler.width * (frame + 0.25)) / 120, ruler.y + ruler.height / 2);
  const shots = [];
  await goTo(0);
  await page.mouse.down();
  for (let frame = 0; frame < 120; frame += 4) {
    await goTo(frame);
    await studio.showsFrame(frame);
    shots.push(await page.screenshot({ scale: "css" }));
  }
  await page.mouse.up();
  save("studio-scrub", "-f image2pipe -r 10 -i -".split(" "), "null", Buffer.concat(shots));
});

test("studio-parts", async ({ studio }) => {
  const page = await open(studio, "kinetic-type", 40);
  await page.evaluate(() => {
    const places = {
      nav: [0.86, 0.12],
      main: [0.06, 0.14],
      aside: [0.5, 0.21],
      footer: [0.5, 0.14],
    };
    Object.entries(places).forEach(([part, [across, down]], index) => {
      const { x, y, width, height } = document.querySelector(part)!.getBoundingClientRect();
      const style = `position: fixed; z-index: 99; left: ${x + across! * width}px; top: ${y + down! * height}px;
        translate: -50% -50%; width: 32px; border-radius: 50%; text-align: center;
        font-size: 17px; font-weight: 700; line-height: 32px; color: black; background: white`;
      document.body.insertAdjacentHTML("beforeend", `<b style="${style}">${index + 1}</b>`);
    });
  });
  await shoot("studio-parts", page);
});

test("studio-inputs", async ({ studio }) => {
  await studio.page.emulateMedia({ colorScheme: "light" });
  const page = await open(studio, "line-up");
  await shoot("studio-inputs", page);
  await page.emulateMedia({ colorScheme: "dark" });
});

test("studio-handles", async ({ studio }) => {
  const page = await open(studio, "photo-halftone");
  await shoot("studio-handles", page, page.getByRole("main"));
});

test("studio-safe-areas", async ({ studio }) => {
  const page = await open(studio, "social-card");
  await page.getByLabel("Preset").selectOption("Story");
  await studio.button("Safe areas").click();
  await expect.poll(async () => (await boxOf(studio.preview)).width).toBeLessThan(500);
  await shoot("studio-safe-areas", page, page.getByRole("main"));
  await studio.button("Safe areas").click();
});

test("studio-board", async ({ studio }) => {
  const page = await open(studio, "conference-badge");
  await choose(studio, "Open a table", join(EXAMPLES, "functions/conference-badge/guests.csv"));
  await studio.button("Board").click();
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(8);
  await shoot("studio-board", page);
});

test("studio-timeline", async ({ studio }) => {
  const page = await open(studio, "kinetic-type", 10);
  await choose(studio, "Add sound", join(REPOSITORY, "starters/static/beat.mp3"));
  await diamondOf(page, "Stretch").click();
  await studio.seek(15);
  await page.keyboard.press("i");
  for (const [frame, stretch] of Object.entries({ 45: "8", 89: "1" })) {
    await studio.seek(Number(frame));
    await page.getByRole("complementary").getByLabel("Stretch", { exact: true }).fill(stretch);
  }
  await studio.seek(89);
  await page.keyboard.press("o");
  await studio.seek(60);
  await expect(studio.timeline).toHaveAttribute("aria-valuemax", "119");
  await shoot("studio-timeline", page, page.locator("footer"));
});

test("studio-export", async ({ studio }) => {
  const page = await open(studio, "marbled-cover");
  await studio.button("Export").click();
  await studio.download(() => studio.button("Download").click());
  await expect(page.getByAltText("The exported file")).toHaveJSProperty("complete", true);
  await shoot("studio-export", page, page.getByRole("dialog"));
});
