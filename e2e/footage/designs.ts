import { HEIGHT, ROW_PX, WIDTH } from "./clips.ts";

interface Sheet {
  /** Rows of 16 px. */
  rows?: number;
  frames?: number;
  inputs?: string;
  settings?: string;
  /** Has `open(url)`, which gives a loaded `<video>`, and `after(element, type)`. */
  setUp?: string;
  /** Runs in each frame, with `n`. `show(source, row)` draws a source's number. */
  draw: string;
}

export const CLIP_INPUT = `clip: { type: "video", default: "/static/clip.mp4" }`;

/** A canvas design that shows the numbers of several sources, one below the other. */
export function sheetDesign({
  rows = 4,
  frames = 12,
  inputs = "",
  settings = "",
  setUp = "",
  draw,
}: Sheet) {
  return `import engine from "framewright/canvas";
export const inputs = { ${inputs} };
export const settings = { engine, frameRate: 30, ${settings} };
const after = (element, type) => new Promise((resolve) => element.addEventListener(type, resolve, { once: true }));
async function open(src) {
  const video = Object.assign(document.createElement("video"), { src });
  await after(video, "loadeddata");
  return video;
}
export const handler = async ({ inputs, getCanvas, drawLoop, frame, done }) => {
  const ctx = getCanvas(${WIDTH}, ${rows * ROW_PX}).getContext("2d");
  const show = (source, row = 0) => ctx.drawImage(source, 0, 0, ${WIDTH}, ${ROW_PX}, 0, row * ${ROW_PX}, ${WIDTH}, ${ROW_PX});
  ${setUp}
  drawLoop(async (n) => {
    if (n >= ${frames}) return done();
    ctx.clearRect(0, 0, ${WIDTH}, ${rows * ROW_PX});
    ${draw}
    frame();
  });
};`;
}

const FRAMES = 8;
const head = (engine: string) => `import engine from "framewright/${engine}";
export const inputs = { ${CLIP_INPUT} };
export const settings = { engine, frameRate: 30, timeline: { frames: ${FRAMES} } };`;

/** Each shows the clip at the top, and below it an animated image of the same pictures. */
export const ENGINE_DESIGNS = {
  canvas: `${head("canvas")}
export const handler = async ({ inputs, getCanvas, drawLoop, frame }) => {
  const ctx = getCanvas(${WIDTH}, ${2 * HEIGHT}).getContext("2d");
  const gif = await createImageBitmap(await (await fetch("/static/loop.gif")).blob());
  drawLoop(async () => {
    ctx.drawImage(await createImageBitmap(inputs.clip), 0, 0);
    ctx.drawImage(gif, 0, ${HEIGHT});
    frame();
  });
};`,
  svg: `${head("svg")}
export const handler = ({ inputs, drawLoop, frame }) =>
  drawLoop(() => frame(\`<svg width="${WIDTH}" height="${2 * HEIGHT}">
    <foreignObject width="${WIDTH}" height="${HEIGHT}"><video style="display: block" src="\${inputs.clip.src}" autoplay muted loop></video></foreignObject>
    <image y="${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" href="/static/loop.png"/></svg>\`));`,
  react: `${head("react")}
import { useDrawLoop } from "framewright/react";
import { useEffect } from "react";
export const handler = ({ drawLoop, frame }) => {
  useDrawLoop(drawLoop);
  useEffect(() => frame());
  return <div style={{ width: ${WIDTH}, height: ${2 * HEIGHT} }}>
    <video style={{ display: "block" }} autoPlay muted><source src="/static/clip.mp4" /></video>
    <div style={{ height: ${HEIGHT}, background: "url(/static/loop.webp)" }} />
  </div>;
};`,
  p5: `${head("p5")}
export const handler = ({ sketch, frame }) => {
  let video, gif;
  sketch.preload = () => (gif = sketch.loadImage("/static/loop.gif"));
  sketch.setup = () => {
    sketch.createCanvas(${WIDTH}, ${2 * HEIGHT});
    video = sketch.createVideo("/static/clip.mp4");
    video.hide();
    video.loop();
  };
  sketch.draw = () => {
    sketch.image(video, 0, 0);
    sketch.image(gif, 0, ${HEIGHT});
    frame();
  };
};`,
  webgl: `${head("webgl")}
import { Batch, Texture } from "framewright/gl";
export const handler = async ({ inputs, getDevice, drawLoop, frame }) => {
  const device = getDevice(${WIDTH}, ${2 * HEIGHT});
  const clip = new Texture(device, { source: inputs.clip });
  const gif = await new Texture(device, { source: "/static/loop.gif" }).whenLoaded();
  const batch = new Batch(device);
  drawLoop(() => {
    batch.draw(() => batch.sprite(clip).sprite(gif, { y: ${HEIGHT} }));
    frame();
  });
};`,
};

export const THREE_DESIGN = `${head("canvas")}
import * as THREE from "three";
export const handler = ({ inputs, drawLoop, frame }) => {
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(${WIDTH}, ${HEIGHT});
  const scene = new THREE.Scene();
  scene.background = new THREE.VideoTexture(inputs.clip);
  drawLoop(() => {
    renderer.render(scene, new THREE.Camera());
    frame(renderer.domElement);
  });
};`;
