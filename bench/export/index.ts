import { statSync } from "node:fs";
import type { Browser } from "playwright";
import { atLeast, atMost } from "../support/row.ts";
import type { Row } from "../support/row.ts";
import { median, timeMs } from "../support/statistics.ts";
import { encodeWithWebmWriter, ReferenceFrames } from "./baselines.ts";
import { SCENE, SceneRenderer } from "./scenes.ts";

const ROUNDS = 3;
const TIMES_WEBM_WRITER = { "bench-canvas": 4, "bench-svg": 3, "bench-react": 2 };

function perFrame(ms: number): string {
  return `${(ms / SCENE.frames).toFixed(1)} ms a frame`;
}

/** The three scenes to WebM, beside Mechanic's encoder and beside the encoder's work alone. */
export default async function benchExport(browser: Browser): Promise<Row[]> {
  const renderer = new SceneRenderer();
  try {
    const reference = new ReferenceFrames(await renderer.render("bench-canvas", "zip"));
    const writer = await encodeWithWebmWriter(browser);
    const contenders: Record<string, () => unknown> = {
      floor: () => reference.encode(),
    };
    for (const design of Object.keys(TIMES_WEBM_WRITER)) {
      await renderer.render(design, "webm", { frames: 1 });
      contenders[design] = () => renderer.render(design, "webm");
    }
    const times = new Map(Object.keys(contenders).map((name) => [name, [] as number[]]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, work] of Object.entries(contenders))
        times.get(name)!.push(await timeMs(work));
    }
    const msOf = (name: string): number => median(times.get(name)!);
    const video = `${renderer.folder}/bench-canvas.webm`;
    const { size } = statSync(video);
    return [
      { measure: "webm-writer at 0.95, bench-canvas", figure: perFrame(writer.ms) },
      { measure: "ffmpeg's real-time VP9, from raw YUV", figure: perFrame(msOf("floor")) },
      ...Object.entries(TIMES_WEBM_WRITER).map(([design, target]) =>
        atLeast(
          `${design} to WebM (${perFrame(msOf(design))}): speed against webm-writer`,
          writer.ms / msOf(design),
          target,
          "×",
        ),
      ),
      atMost(
        "bench-canvas to WebM: time against ffmpeg",
        msOf("bench-canvas") / msOf("floor"),
        1.25,
        "×",
      ),
      atLeast("RGB PSNR against the PNG frames", reference.psnrOf(video), 40.5, " dB"),
      atMost(
        `Size (${Math.round(size / 1024)} KiB) against webm-writer's`,
        size / writer.bytes,
        0.6,
        "×",
      ),
    ];
  } finally {
    await renderer.close();
  }
}
