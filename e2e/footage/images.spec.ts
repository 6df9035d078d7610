import { countTo, ffmpeg } from "./clips.ts";
import { sheetDesign } from "./designs.ts";
import { expect, framesOf, test } from "./fixtures.ts";

const SIDE_PX = 16;
const FRAMES = 5;
/** A square crosses a clear or a blue ground, so encoders write parts of frames, to be blended and disposed of. */
const moving = (ground: string) =>
  `-f lavfi -i color=${ground}:s=${SIDE_PX}x${SIDE_PX}:r=30:d=1,format=rgba[a];color=red:s=4x4:r=30:d=1,format=rgba[b];[a][b]overlay=2*n:4:format=rgb,settb=1/30,setpts=N*3 -vsync vfr -frames:v ${FRAMES}`;
const PALETTE = "-vf split[a][b];[a]palettegen[p];[b][p]paletteuse";

test("animated images are put together as the browser's own decoder does, and stop after their last round", async ({
  footage,
}) => {
  const files = {
    "clear.gif": `${moving("black@0")} ${PALETTE} -loop -1`,
    "blue.gif": `${moving("blue")} ${PALETTE} -loop 0`,
    "clear.png": `${moving("black@0")} -f apng -plays 1`,
    "blue.png": `${moving("blue")} -f apng -plays 0`,
    "clear.webp": `${moving("black@0")} -c:v libwebp_anim -lossless 1 -loop 1`,
    "blue.webp": `${moving("blue")} -c:v libwebp_anim -lossless 1 -loop 0`,
  };
  for (const [name, options] of Object.entries(files))
    ffmpeg(`${options} OUT`, { OUT: footage.project.path(`static/${name}`) });
  const design = footage.add(
    sheetDesign({
      rows: 2,
      frames: 4 * FRAMES,
      setUp: `const images = [];
        for (const name of ${JSON.stringify(Object.keys(files))}) {
          const src = "/static/" + name;
          const image = Object.assign(new Image(), { src });
          await after(image, "load");
          const decoder = new ImageDecoder({ data: await (await fetch(src)).arrayBuffer(), type: "image/" + name.split(".")[1] });
          const frames = [];
          for (let frameIndex = 0; frameIndex < ${FRAMES}; frameIndex++) frames.push((await decoder.decode({ frameIndex })).image);
          images.push({ image, frames, loops: name.startsWith("blue") });
        }`,
      draw: `images.forEach(({ image, frames, loops }, at) => {
        const ends = frames.map(({ timestamp, duration }) => timestamp + duration);
        const now = (n * 1e6) / 30 + 1;
        const index = ends.findIndex((end) => (loops ? now % ends.at(-1) : now) < end);
        ctx.drawImage(image, at * ${SIDE_PX}, 0);
        ctx.drawImage(frames.at(index), at * ${SIDE_PX}, ${SIDE_PX});
      });`,
    }),
  );
  const halves = (await framesOf(footage, design)).map(({ data }) =>
    [0, 1].map((half) =>
      Buffer.from(data.subarray((half * data.length) / 2, ((half + 1) * data.length) / 2)),
    ),
  );
  expect(halves.map(([ours, browsers]) => ours!.equals(browsers!))).toEqual(
    countTo(4 * FRAMES).map(() => true),
  );
  expect(new Set(halves.map(([ours]) => ours!.toString("hex"))).size).toBeGreaterThan(FRAMES);
});
