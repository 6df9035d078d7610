import { commandsOn, expect, test, TUTORIAL } from "../walkthroughs/reader.ts";
import { followTutorial } from "../walkthroughs/tutorial.ts";
import { saveFrames, shoot } from "./camera.ts";

test("tutorial", async ({ page, reader }) => {
  const video = await followTutorial(page, reader, async (step) => {
    const dialog = page.getByRole("dialog");
    const parts = { variations: dialog, sound: page.locator("footer"), export: dialog };
    if (step === "export") await expect(dialog).toContainText("240 frames");
    await shoot(`tutorial-${step}`, page, parts[step as keyof typeof parts]);
  });
  saveFrames("tutorial-video", video, [14, 60, 111], 520);
  const story = await reader.render(...commandsOn(TUTORIAL, "render")[0]!, "--range=0:112");
  saveFrames("tutorial-story", story, [14, 60, 111]);
});
