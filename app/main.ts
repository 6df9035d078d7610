// Sets going what other processes do for the first picture, and only then loads the interface.
import "@fontsource-variable/inter/wght.css";
import "./ui/tokens.css";
import "./ui/base.css";
import { openEarlyFrame } from "../src/host/iframe/early-frame.ts";
import { pause } from "../src/host/pause.ts";
import { Project } from "../src/host/project.ts";
import { restoreTheme } from "./shell/theme.ts";
import { openLookStorage } from "./storage/look-slot.ts";

/** How long the interface waits for a slow server, so that the sandbox can start first. */
const HEAD_START_MS = 100;

restoreTheme();

// A file dropped beside its field would otherwise open in place of the studio.
for (const type of ["dragover", "drop"] as const) {
  window.addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
}

const project = new Project();
project.watch();
openLookStorage();
// The preview reports whatever fails here.
const early = openEarlyFrame(project).catch(() => {});
void Promise.race([early, pause(HEAD_START_MS)]).then(async () => {
  (await import("./shell/mount-studio.tsx")).mountStudio(project);
});
