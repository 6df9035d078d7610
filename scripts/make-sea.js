// Writes the footage of the title-sequence example: a sea at dusk that loops. It needs ffmpeg.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const OUT = fileURLToPath(new URL("../examples/static/footage/sea.webm", import.meta.url));
const [WIDTH, HEIGHT, FRAMES, HORIZON] = [1280, 720, 120, 400];
const FOCAL_PX = 1100;
const EYE_HEIGHT = 2.2;
const SUN = { across: 0.2, up: 0.045, radius: 0.021 };
/** By height above the horizon. */
const SKY = [
  [0, [236, 122, 78]],
  [0.035, [226, 112, 84]],
  [0.1, [150, 82, 100]],
  [0.2, [62, 56, 98]],
  [0.38, [20, 30, 62]],
  [2, [8, 16, 38]],
];
const DEEP = [5, 16, 30];

/** Each goes round a whole number of times in the loop. */
const WAVES = Array.from({ length: 36 }, (_, index) => {
  const number = 0.55 * 1.125 ** index;
  const heading = 1.15 * Math.sin(index * 2.399963 + 1);
  const [kx, kz] = [number * Math.sin(heading), number * Math.cos(heading)];
  return {
    kx,
    kz,
    number,
    turns: Math.max(1, Math.round(Math.sqrt(number) * 0.9)),
    phase: index ** 2,
  };
});

function lookUp(across, up, sunShare, color) {
  const stop = Math.max(
    1,
    SKY.findIndex(([height]) => height >= Math.min(up, 2)),
  );
  const [[low, below], [high, above]] = [SKY[stop - 1], SKY[stop]];
  const share = Math.min(1, (up - low) / (high - low));
  const [x, y] = [across - SUN.across, up - SUN.up];
  const distance = Math.sqrt(x * x + y * y);
  const disc = Math.max(0, Math.min(1, (SUN.radius - distance) * 700));
  const glow = 1 / (1 + (x * x + 5 * y * y) * 60) + 0.9 / (1 + distance * distance * 900);
  const dim = 0.55 + 0.45 * Math.exp(-x * x * 2.6);
  for (let channel = 0; channel < 3; channel++) {
    const base = below[channel] + (above[channel] - below[channel]) * share;
    color[channel] =
      base * dim +
      glow * (52 - channel * 17 + (channel === 1) * 14) +
      disc * sunShare * [1, 0.5, 0.42][channel];
  }
}

const frames = Array.from({ length: FRAMES }, () => new Uint8ClampedArray(WIDTH * HEIGHT * 3));
const color = [0, 0, 0];
const spins = frames.map((_, frame) =>
  Float64Array.from(
    WAVES.flatMap(({ turns }) =>
      [Math.cos, Math.sin].map((part) => part((2 * Math.PI * turns * frame) / FRAMES)),
    ),
  ),
);
const parts = new Float64Array(WAVES.length * 2);
for (let y = 0; y < HEIGHT; y++) {
  for (let x = 0; x < WIDTH; x++) {
    const [across, down, at] = [
      (x - WIDTH / 2) / FOCAL_PX,
      (y + 0.5 - HORIZON) / FOCAL_PX,
      (y * WIDTH + x) * 3,
    ];
    if (down < 0) {
      lookUp(across, -down, 150, color);
      for (const pixels of frames) pixels.set(color, at);
      continue;
    }
    const depth = EYE_HEIGHT / down;
    WAVES.forEach(({ kx, kz, number, phase }, index) => {
      // A wave that is finer than a pixel would only flicker.
      const height = (0.03 / number) * Math.exp(-(((kz * depth) / down / FOCAL_PX / 2.4) ** 2));
      const angle = kx * across * depth + kz * depth + phase;
      parts.set([height * Math.cos(angle), -height * Math.sin(angle)], index * 2);
    });
    const rough = 0.09 * Math.exp(-down * 22);
    frames.forEach((pixels, frame) => {
      let [slopeX, slopeZ] = [0, 0];
      for (let index = 0, spin = spins[frame]; index < WAVES.length; index++) {
        const swing =
          parts[2 * index] * spin[2 * index] + parts[2 * index + 1] * spin[2 * index + 1];
        slopeX += swing * WAVES[index].kx;
        slopeZ += swing * WAVES[index].kz;
      }
      const grazing = Math.max(0.004, down + slopeZ * 0.6 + rough * 0.5);
      const mirrored = 0.04 + 0.8 * (1 - Math.min(1, grazing)) ** 6;
      lookUp(across - slopeX * down * 1.4, Math.abs(down + slopeZ * 1.2 + rough), 520, color);
      for (let channel = 0; channel < 3; channel++)
        pixels[at + channel] = DEEP[channel] + (color[channel] - DEEP[channel]) * mirrored;
    });
  }
}

const args = `-v error -y -f rawvideo -pix_fmt rgb24 -s ${WIDTH}x${HEIGHT} -r 30 -i - -vf scale=out_color_matrix=bt709,format=yuv420p
  -colorspace bt709 -color_primaries bt709 -color_trc bt709 -c:v libvpx-vp9 -crf 37 -b:v 0 -cpu-used 4 -g 30`;
const ffmpeg = spawn("ffmpeg", [...args.split(/\s+/), OUT], {
  stdio: ["pipe", "inherit", "inherit"],
});
for (const { buffer } of frames)
  if (!ffmpeg.stdin.write(Buffer.from(buffer))) await once(ffmpeg.stdin, "drain");
ffmpeg.stdin.end();
[process.exitCode] = await once(ffmpeg, "close");
