// Each is a picture of its own, since where a photo lies in its picture decides how it is drawn.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { EXAMPLES } from "../../support/project.ts";

export const PHOTO_SIZE = { width: 160, height: 100 };

const [PHOTO, OTHER, CLEAR] = ["/static/large.jpg", "/static/other.jpg", "/static/clear.png"];

/** The lines show any shift. Bytes after its end make it weigh as much as a camera's file. */
function makePhoto(filter: string, codec: string) {
  const source = ["-v", "error", "-i", join(EXAMPLES, "static/pictures/cat.jpg")];
  const lines = "drawgrid=w=128:h=128:t=24:c=white,gblur=sigma=4";
  const output = ["-q:v", "2", "-f", "image2pipe", "-c:v", codec, "-"];
  const args = [...source, "-vf", filter.replace("LINES", lines), ...output];
  return Buffer.concat([
    execFileSync("ffmpeg", args, { maxBuffer: 2 ** 24 }),
    Buffer.alloc(500_000),
  ]);
}

/** A JPEG segment with one tag, which says that the camera was held upright. */
const EXIF_TURN = Buffer.from(
  "ffe100224578696600004d4d002a00000008000101120003000000010006000000000000",
  "hex",
);

export function photoFiles() {
  const photo = makePhoto("scale=1003:751,LINES", "mjpeg");
  return {
    [PHOTO.slice(1)]: photo,
    "static/upright.jpg": Buffer.concat([photo.subarray(0, 2), EXIF_TURN, photo.subarray(2)]),
    [OTHER.slice(1)]: makePhoto("scale=600:800,hue=h=160:s=2,LINES", "mjpeg"),
    [CLEAR.slice(1)]: makePhoto(
      "scale=480:360,LINES,format=rgba,geq=r='r(X,Y)':g='g(X,Y)':b='b(X,Y)':a='clip(X-80,0,255)'",
      "png",
    ),
  };
}

const FILL = "position: absolute; inset: 0; width: 100%; height: 100%; object-fit: cover";
const FRAMED = "position: absolute; left: 20px; top: 12px; width: 110px; height: 70px";
const img = (style: string, src = PHOTO) => `<img src="${src}" style="${style}">`;
const div = (style: string, inside = "") => `<div style="${style}">${inside}</div>`;
const OVER = div("position: absolute; inset: 20px 90px 40px 10px; background: #00f8");
const IN_FLOW = div("width: 60px; height: 30px; background: lime");
const blend = (mode: string) =>
  div(`position: absolute; inset: 30px; background: #f93; mix-blend-mode: ${mode}`);

const UNDER_ALL = {
  "a photo that drifts":
    img("position: absolute; left: -13px; top: -9px; width: 200px; height: 150px") + OVER,
  "between pixels": img("position: absolute; left: -13.6px; top: -9.3px; width: 200.5px") + OVER,
  "moved by a transform": img("display: block; width: 200px; translate: -7.5px -20px") + OVER,
  "cropped to one side": img(`${FILL}; object-position: right 0 bottom -1px`) + OVER,
  "zoomed by a box around it": div("position: absolute; inset: 0; scale: 1.5", img(FILL)) + OVER,
  mirrored: img(`${FILL}; scale: -1 1`) + OVER,
  turned: img(`${FILL}; scale: 1.6; rotate: 9deg`) + OVER,
  "in the flow": img("display: block; width: 100%") + OVER,
  "over what is in the flow": IN_FLOW + img(FILL),
  "over a box that comes first": OVER + img(FILL),
  "sunk below the flow": div(
    "isolation: isolate; height: 100%",
    div("height: 70px; background: #f008", img(`${FILL}; z-index: -1`) + IN_FLOW),
  ),
  "in grey": img(`${FILL}; filter: grayscale(1) brightness(0.7)`) + OVER,
  "under glass":
    img(FILL) + div("position: absolute; inset: 20px; backdrop-filter: invert(1) blur(7px)"),
  "a background under a gradient": div(
    `height: 100%; background: linear-gradient(#0000, #000c), url(${PHOTO}) 30% 70% / cover`,
    IN_FLOW,
  ),
  "a background in a sheet": `<style>p { margin: 0; height: 100%; background: url(${PHOTO}) center / 130% }</style><p></p>`,
  "with a selector that needs it": `<style>img.a[src] + div { background: red !important }</style><img class="a" src="${PHOTO}" style="${FILL}">${OVER}`,
  "shown twice":
    img(FILL) +
    img("position: absolute; left: 10px; top: 10px; width: 64px; height: 64px; object-fit: cover"),
};

const IN_THE_MIDST = {
  faded: img(`${FILL}; opacity: 0.5`),
  "fading into another":
    img(`${FRAMED}; object-fit: cover`) +
    img(`${FRAMED}; object-fit: cover; opacity: 0.4`, OTHER) +
    OVER,
  "with hidden slides":
    img(FRAMED) + img(`${FRAMED}; opacity: 0`, OTHER) + img("display: none", CLEAR),
  "clipped by a round box": div(
    "position: absolute; inset: 0; border-radius: 30px; overflow: hidden",
    img(FILL),
  ),
  "with a border, padding and a shadow": img(
    `${FRAMED}; border: 5px solid #00f8; padding: 4px 9px; background: lime; box-shadow: 3px 3px 6px; object-fit: contain`,
  ),
  masked: img(`${FRAMED}; mask: linear-gradient(#000, #0000); clip-path: ellipse()`) + OVER,
  "a turned print": img(`${FRAMED}; rotate: -8deg`) + OVER,
  "zoomed in a grid with no gaps": div(
    "display: grid; grid-template: 90px / 1fr 1fr; width: 147px",
    [PHOTO, OTHER]
      .map((src) =>
        div(
          "overflow: hidden",
          img("width: 100%; height: 100%; object-fit: cover; scale: 1.4", src),
        ),
      )
      .join(""),
  ),
  "escaping a box that clips": div("width: 30px; height: 30px; overflow: hidden", img(FRAMED)),
  scrolled: `<div data-scrolled style="height: 80px; overflow: hidden">${img("width: 120px; height: 160px")}</div>`,
  "from a phone that was held upright": img("height: 90px", "/static/upright.jpg"),
  multiplied: img(FRAMED) + blend("multiply"),
  "multiplied by another": img(FRAMED) + img(`${FILL}; mix-blend-mode: multiply`, OTHER),
  "in sepia": img(`${FRAMED}; filter: sepia(1); border-radius: 12px`) + OVER,
  "with clear parts": IN_FLOW + img(FRAMED, CLEAR) + OVER,
  "with clear parts, over another": img(FILL) + img(FRAMED, CLEAR) + OVER,
  "under glass, in a frame":
    img(FRAMED) + div("position: absolute; inset: 30px 4px; backdrop-filter: invert(1)"),
  "a background that repeats": div(
    `${FRAMED}; border: 6px solid #0008; background: url(${PHOTO}) 9px 5px / 70px 52px`,
  ),
  "a background of type": div(
    `font: bold 90px/1 sans-serif; color: #0000; background: url(${PHOTO}) center / cover; background-clip: text`,
    "■■",
  ),
  "a background at its own size, and small":
    div(`height: 50px; background: url(${PHOTO}) -400px -300px`) + img("height: 45px"),
  "whose own size decides the layout": div(
    "display: flex; align-items: start",
    img("max-width: 80px") + img("height: 30px") + IN_FLOW,
  ),
  "at a density": div("display: flex; align-items: start", `<img srcset="${PHOTO} 10x">${IN_FLOW}`),
};

const IN_THE_MARKUP = {
  "under a difference": img(FILL) + blend("difference"),
  "in a filtered box": div("filter: invert(1)", img("width: 90px") + img("width: 60px", CLEAR)),
  blurred: img(`${FILL}; filter: blur(8px); scale: 1.3`) + OVER,
  "in perspective": div("perspective: 200px; height: 100%", img(`${FRAMED}; rotate: y 30deg`)),
  "a pseudo-element's": `<style>p::before { content: ""; display: block; height: 90px; background: url(${PHOTO}) -400px -300px }</style><p style="margin: 0"></p>`,
  "a pseudo-element's, and small": `<style>p::before { content: ""; display: block; height: 40px; background: url(${PHOTO}) -400px -300px }</style><p style="margin: 0"></p>${img("width: 60px")}`,
  "inherited by a pseudo-element": `<style>p::before { content: ""; position: absolute; inset: 10px -25px -9px 60px; background: inherit }</style><p style="margin: 0; ${FRAMED}; background: url(${PHOTO}) center / cover"></p>`,
  "in a variable":
    div(
      `--photo: url(${PHOTO}); height: 40px; border: 12px solid; border-image: var(--photo) 200`,
    ) + img("width: 40px"),
  "split over columns": div(
    "columns: 2; height: 60px; column-fill: auto",
    div(`height: 100px; background: url(${PHOTO}) center / cover`),
  ),
};

const image = (attributes: string, href = PHOTO) => `<image href="${href}" ${attributes}/>`;
const PAINT =
  '<linearGradient id="paint"><stop stop-color="blue"/><stop offset="1" stop-color="#0ff8"/></linearGradient>';
const BAR = '<rect x="10" y="20" width="60" height="40" fill="url(#paint)"/>';

const IN_SVG = {
  "over a shape, and under another": `${PAINT}<circle r="70" fill="red"/>${image('x="-13" y="-9" width="200" height="150"')}${BAR}`,
  "over a shape that is used again": `<rect id="dot" width="30" height="30" fill="red"/>${image('width="200" height="150"')}<use href="#dot" x="80" y="50"/>`,
  "sliced and turned": `${PAINT}<g transform="rotate(8 80 50)">${image('x="-20" y="-20" width="200" height="140" preserveAspectRatio="xMidYMax slice"')}</g>${BAR}`,
  "that leaves margins": `<rect width="160" height="100" fill="red"/>${image('width="160" height="100"')}`,
  "sliced to one side": image('x="20" width="60" height="90" preserveAspectRatio="xMaxYMin slice"'),
  "fitted in two ways":
    image('width="60" height="90" preserveAspectRatio="xMinYMin slice"') +
    image('x="70" width="60" height="90"'),
  "stretched, between pixels": image(
    'x="10.5" y="7.3" width="130.4" height="60.5" preserveAspectRatio="none"',
  ),
  "clipped, on nothing": `<clipPath id="round"><circle cx="80" cy="50" r="45"/></clipPath>${image('width="160" height="120" clip-path="url(#round)"')}`,
  "with clear parts, on nothing": PAINT + image('width="120" height="90"', CLEAR) + BAR,
  "in a faded group": `<circle r="70" fill="red"/><g opacity=".5">${image('width="160" height="120"')}</g>`,
  filtered: `<filter id="red"><feColorMatrix values="1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0"/></filter>${image('width="160" height="70" preserveAspectRatio="xMinYMid" filter="url(#red)"')}`,
  "in a pattern": `<pattern id="tiles" width="60" height="45" patternUnits="userSpaceOnUse">${image('width="60" height="45"')}</pattern><circle cx="80" cy="50" r="45" fill="url(#tiles)"/>`,
  "used again, larger": `<g id="small">${image('width="20" height="15"')}</g><use href="#small" x="3" transform="scale(6)"/>`,
};

const { width, height } = PHOTO_SIZE;
const wrap = (cases: object, around: (inside: string) => string) =>
  Object.entries(cases).map(([name, inside]) => ({ name, markup: around(inside) }));

export const PHOTOS_IN_HTML = wrap({ ...UNDER_ALL, ...IN_THE_MIDST, ...IN_THE_MARKUP }, (inside) =>
  div(
    `position: relative; width: ${width}px; height: ${height}px; overflow: hidden; background: orange`,
    inside,
  ),
);
export const PHOTOS_IN_SVG = wrap(
  IN_SVG,
  (inside) => `<svg width="${width}" height="${height}" style="display: block">${inside}</svg>`,
);
