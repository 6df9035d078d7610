import { mkdirSync, writeFileSync } from "node:fs";
import { packLook } from "../../src/design/look/look-link.ts";
import {
  audioStreams,
  CLICKS,
  decodeSound,
  expectClicks,
  makeFiles,
  signal,
} from "../sound/files.ts";
import { canvasDesign, readMark } from "../support/designs.ts";
import { decodeFrames } from "../support/media.ts";
import { startFirefox } from "./firefox.ts";
import { expect, test } from "./fixtures.ts";
import { startWebKit } from "./webkit.ts";

const ENDINGS = ["mp3", "m4a", "flac", "ogg", "opus", "wav"];

/** It fails where a file's clicks are not at 0.2 and 0.7 s. */
const DESIGN = canvasDesign({
  settings: "frameRate: 100",
  inputs: `size: { type: "number", default: 0, step: 1 },
    ${ENDINGS.map((ending) => `${ending}: { type: "audio", default: "/static/a.${ending}", muted: true }`).join()}`,
  body: `for (const ending of ${JSON.stringify(ENDINGS)}) {
      const sound = inputs[ending];
      const found = [sound.beats, sound.level(20, [1500, 2500]) > 0.5].join();
      if (found !== "20,70,true") throw new Error(ending + ": " + found);
    }
    drawLoop((n) => {
      mark(ctx, inputs.size);
      n < 40 ? frame() : done();
    });`,
});

for (const [name, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`${name} reads every kind of sound, follows it, and writes it in time`, async ({
    project,
    studio: { url },
    studioIn,
  }) => {
    mkdirSync(project.path("static"));
    const files = Object.fromEntries(ENDINGS.map((ending) => [`a.${ending}`, ""]));
    makeFiles(project.path("static"), signal([CLICKS, CLICKS], 1, 44_100), files);
    project.design("song", DESIGN);
    const look = await packLook({
      design: "song",
      inputs: {},
      keyframes: {},
      sound: { file: "/static/a.mp3", start: 10, skip: 0.5 },
      follow: { size: { source: "sound", from: 0, to: 100 } },
    });
    const studio = await studioIn(() => start());
    await studio.driver.goto(`${url}#/song?look=${look}`);
    await studio
      .expect(`Boolean(document.querySelector("[data-shown-frame], [role=alert]"))`)
      .toBe(true);
    await studio.alerts.toBe("");

    for (const [format, label, codec] of [
      ["webm", "WebM", "opus"],
      ["mp4", "MP4", "aac"],
    ] as const) {
      const path = project.path(`.out.${format}`);
      writeFileSync(path, await studio.download(format, "Export", label, "Download"));
      expect(audioStreams(path)).toMatchObject([
        { codec_name: codec, sample_rate: "48000", channels: 2 },
      ]);
      expectClicks(decodeSound(path)[0], [0.3], format);
      const [quiet, loud] = decodeFrames(path, [20, 30]).map((picture) => readMark(picture));
      expect([quiet, loud! > 80]).toEqual([0, true]);
      await studio.driver.evaluate(`(document.querySelector("dialog[open]")?.close(), null)`);
    }
  });
}
