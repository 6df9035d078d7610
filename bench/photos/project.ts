import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES, TestProject } from "../../e2e/support/project.ts";
import { FONTS_CSS, GRID_PHOTOS } from "./scenes.ts";

/** The examples' cat, enlarged and given grain, so that it weighs what a camera's file does. */
function makePhoto(path: string, width: number, height: number): void {
  const source = ["-v", "error", "-i", join(EXAMPLES, "static/pictures/cat.jpg")];
  const output = `-vf scale=${width}:${height},noise=alls=7:allf=u -pix_fmt yuvj420p -q:v 1 -qmin 1`;
  execFileSync("ffmpeg", [...source, ...output.split(" "), path]);
}

/** It has the scenes' photo and fonts, and no design yet. */
export function photoProject(): TestProject {
  const project = new TestProject();
  const font = (name: string): Buffer => readFileSync(join(EXAMPLES, "static/fonts", name));
  project.write({
    "fonts.css": FONTS_CSS,
    "static/anton.woff2": font("anton.woff2"),
    "static/serif.woff2": font("instrument-serif.woff2"),
  });
  makePhoto(project.path("static/photo-0.jpg"), 4000, 3000);
  return project;
}

export function addGridPhotos(project: TestProject): void {
  const photo = (number: number): string => project.path(`static/photo-${number}.jpg`);
  makePhoto(photo(1), 2000, 1500);
  for (let number = 2; number <= GRID_PHOTOS; number++) copyFileSync(photo(1), photo(number));
}
