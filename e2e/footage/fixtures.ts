import { mkdirSync } from "node:fs";
import { decodePng } from "../support/media.ts";
import type { TestProject } from "../support/project.ts";
import { test as base } from "../support/renderer.ts";
import type { Choices, Renderer } from "../support/renderer.ts";
import { readZip } from "../support/zip.ts";
import { H264, makeClip } from "./clips.ts";

/** `clip.mp4` is a second long, with B-frames. The animated images have six pictures, of 100 ms each. */
export function addFootage(project: TestProject) {
  mkdirSync(project.path("static"), { recursive: true });
  const loop = (name: string, options: string) =>
    makeClip(project.path(`static/${name}`), options, { frames: 6, rate: 10 });
  makeClip(
    project.path("static/clip.mp4"),
    `${H264} -x264-params bframes=3:b-adapt=0:keyint=12:scenecut=0`,
  );
  loop("loop.gif", "-loop 0");
  loop("loop.png", "-f apng -plays 0");
  loop("loop.webp", "-c:v libwebp_anim -lossless 1 -loop 0");
}

/** Every frame, as it is in a ZIP. */
export async function framesOf(renderer: Renderer, design: string, choices?: Choices) {
  const files = readZip(await renderer.file(design, "zip", choices));
  return [...files].filter(([name]) => name.endsWith(".png")).map(([, png]) => decodePng(png));
}

export const test = base.extend<object, { footage: Renderer }>({
  footage: [
    async ({ renderer }, provide) => {
      addFootage(renderer.project);
      await provide(renderer);
    },
    { scope: "worker" },
  ],
});

export { expect } from "../support/renderer.ts";
