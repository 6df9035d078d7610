import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright";
import type Writer from "webm-writer";
import { REPOSITORY } from "../../e2e/support/project.ts";
import { readZip } from "../../e2e/support/zip.ts";
import { SCENE, SCENES } from "./scenes.ts";

declare const WebMWriter: typeof Writer;

const RAW = [
  "-f",
  "rawvideo",
  "-pix_fmt",
  "yuv420p",
  "-s",
  `${SCENE.width}x${SCENE.height}`,
  "-r",
  "60",
];
const REAL_TIME_VP9 = "-c:v libvpx-vp9 -deadline realtime -cpu-used 8 -crf 24 -b:v 0".split(" ");

function ffmpeg(args: string[]): void {
  execFileSync("ffmpeg", ["-v", "error", "-y", ...args]);
}

/** Mechanic's way: the canvas scene in a plain page, each frame given to webm-writer. */
export async function encodeWithWebmWriter(
  browser: Browser,
): Promise<{ ms: number; bytes: number }> {
  const page = await browser.newPage();
  for (const file of ["ArrayBufferDataStream", "BlobBuffer", "WebMWriter"]) {
    await page.addScriptTag({ path: join(REPOSITORY, `node_modules/webm-writer/${file}.js`) });
  }
  const source = readFileSync(join(SCENES, "functions/bench-canvas/index.js"), "utf8");
  const scene = `const require = () => null; ${source.replaceAll("export ", "")}; return handler;`;
  return page
    .evaluate(
      async ([code, inputs]) => {
        const canvas = Object.assign(document.createElement("canvas"), inputs);
        const writer = new WebMWriter({ frameRate: 60, quality: 0.95 });
        const startMs = performance.now();
        // oxlint-disable-next-line typescript/no-implied-eval -- the scene's own source
        new Function(code)()({
          inputs,
          getCanvas: () => ({ ctx: canvas.getContext("2d") }),
          frame: () => writer.addFrame(canvas),
          drawLoop(draw: (time: { frameCount: number }) => void) {
            for (let frameCount = 0; frameCount < inputs.frames; frameCount++) draw({ frameCount });
          },
        });
        const { size } = await writer.complete();
        return { ms: performance.now() - startMs, bytes: size };
      },
      [scene, SCENE] as const,
    )
    .finally(() => page.close());
}

/** The frames of a ZIP, as ffmpeg reads them: exact, and as raw YUV. */
export class ReferenceFrames {
  readonly #pngs: string;
  readonly #yuv: string;

  constructor(zip: string) {
    this.#pngs = `${zip}.pngs`;
    this.#yuv = `${zip}.yuv`;
    writeFileSync(this.#pngs, Buffer.concat([...readZip(zip).values()]));
    ffmpeg([
      "-f",
      "image2pipe",
      "-i",
      this.#pngs,
      "-vf",
      "scale=out_color_matrix=bt709",
      ...RAW.slice(0, 4),
      this.#yuv,
    ]);
  }

  /** The floor: nothing but the encoder's work. */
  encode(): void {
    ffmpeg([...RAW, "-i", this.#yuv, ...REAL_TIME_VP9, `${this.#yuv}.webm`]);
  }

  /** In decibels over red, green and blue, with chroma interpolated as players do. */
  psnrOf(video: string): number {
    const byNumber = "settb=1/60,setpts=N,format=gbrp";
    const graph = `[0]${byNumber}[a];[1]${byNumber}[b];[a][b]psnr`;
    const args = [
      "-i",
      video,
      "-f",
      "image2pipe",
      "-i",
      this.#pngs,
      "-lavfi",
      graph,
      "-f",
      "null",
      "-",
    ];
    return Number(/average:([\d.]+)/.exec(spawnSync("ffmpeg", args).stderr.toString())![1]);
  }
}
