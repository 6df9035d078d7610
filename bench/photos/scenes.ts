/** A 4000 × 3000 photo drawn at 2200 × 1650, drifting a pixel a frame under type in two web fonts. */
const HEAD = (engine: string): string => `import engine from "framewright/${engine}";
import "../../fonts.css";
${engine === "react" ? 'import { useDrawLoop } from "framewright/react"; import { useEffect } from "react";' : ""}
export const inputs = { width: { type: "number", default: 1920 }, height: { type: "number", default: 1080 } };
export const settings = { engine, frameRate: 30, timeline: { frames: 240 } };`;

export const FONTS_CSS = `@font-face { font-family: Anton; src: url(/static/anton.woff2); }
@font-face { font-family: Serif2; src: url(/static/serif.woff2); }`;

export const GRID_PHOTOS = 40;

const stage = (inside: string): string =>
  `<div style={{ position: "relative", width: 1920, height: 1080, overflow: "hidden", background: "black", color: "white" }}>${inside}</div>`;

const html = (inside: string): string => `${HEAD("react")}
export const handler = ({ drawLoop, frame }) => {
  const n = useDrawLoop(drawLoop);
  useEffect(() => frame());
  return ${stage(inside)};
};`;

const PHOTO = `<img src="/static/photo-0.jpg" style={{ position: "absolute", left: -n, top: -200, width: 2200, height: 1650 }} />`;
const type = (
  left = "100",
): string => `<div style={{ position: "absolute", left: ${left}, top: 700 }}>
  <div style={{ font: "160px Anton" }}>Slack Water</div><div style={{ font: "64px Serif2" }}>A film in four tides</div></div>`;

/** JSX for frame `n`. */
export const PHOTO_AND_TYPE = stage(PHOTO + type());

export const SCENES = {
  canvas: `${HEAD("canvas")}
export const handler = async ({ getCanvas, drawLoop, frame }) => {
  const ctx = getCanvas().getContext("2d");
  const photo = await createImageBitmap(await (await fetch("/static/photo-0.jpg")).blob());
  drawLoop((n) => {
    ctx.drawImage(photo, -n, -200, 2200, 1650);
    ctx.fillStyle = "white";
    ctx.font = "160px Anton";
    ctx.fillText("Slack Water", 100, 880);
    ctx.font = "64px Serif2";
    ctx.fillText("A film in four tides", 100, 1000);
    frame();
  });
};`,
  svg: `${HEAD("svg")}
export const handler = ({ drawLoop, frame }) => drawLoop((n) => frame(\`<svg width="1920" height="1080" fill="white">
  <image href="/static/photo-0.jpg" x="\${-n}" y="-200" width="2200" height="1650"/>
  <text x="100" y="880" font-family="Anton" font-size="160">Slack Water</text>
  <text x="100" y="1000" font-family="Serif2" font-size="64">A film in four tides</text></svg>\`));`,
  html: html(PHOTO + type()),
  "moving-type": html(PHOTO + type("100 + n")),
  framed: html(
    `<div style={{ position: "absolute", inset: "60px 60px 400px", borderRadius: 40, overflow: "hidden" }}>${PHOTO}</div>${type()}`,
  ),
  glass: html(
    `${PHOTO}<div style={{ position: "absolute", inset: "660px 900px 40px 60px", borderRadius: 24, background: "#fff2", backdropFilter: "blur(24px)" }} />${type()}`,
  ),
  grid: html(`<div style={{ display: "grid", gridTemplateColumns: "repeat(8, 232px)", gap: 8, marginLeft: n % 8 }}>
    {Array.from({ length: ${GRID_PHOTOS} }, (_, at) => <img key={at} src={\`/static/photo-\${at + 1}.jpg\`} style={{ width: 232, height: 208, objectFit: "cover", borderRadius: 12 }} />)}</div>`),
};
