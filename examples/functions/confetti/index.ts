import {
  Batch,
  BlurFilter,
  Font,
  Label,
  layoutText,
  RenderTexture,
  ShadowFilter,
} from "framewright/gl";
import engine from "framewright/webgl";
import type { Handler, Inputs, Presets, Settings } from "framewright/webgl";
import { sizeInputs } from "../../shared/size.ts";
import { shower } from "./pieces.ts";

export const inputs = {
  headline: { type: "text", default: "Good\nnews", multiline: true },
  note: { type: "text", default: "Ten years of the studio. Friday, from seven." },
  font: { type: "font", label: "Headline font", default: "/static/fonts/anton.woff2" },
  noteFont: { type: "font", label: "Note font", default: "/static/fonts/instrument-serif.woff2" },
  colors: { type: "palette", default: "#ff8fc4, #ffd426, #ff4b26, #2f55ff, #00b386", steps: 5 },
  paper: { type: "color", default: "#fbf2e3" },
  ink: { type: "color", default: "#17123a" },
  amount: { type: "number", default: 90, min: 0, max: 400, step: 1, slider: true },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Story: { width: 1080, height: 1920, headline: "Best\nday\never", amount: 140 },
  Screen: { width: 1920, height: 1080, headline: "Hooray", amount: 150 },
  Mint: { colors: "#8fe3c4, #c9b8ff, #ff6a3d, #12a37f, #ffd426", paper: "#eef7f0", ink: "#07332b" },
} satisfies Presets<typeof inputs>;

const FRAMES = 180;
const TURN = 2 * Math.PI;

export const settings = {
  engine,
  frameRate: 30,
  timeline: { mode: "direct", frames: FRAMES },
} satisfies Settings;

export const handler: Handler<typeof inputs> = ({ inputs, getDevice, drawLoop, frame }) => {
  const { width, height, colors, paper, ink, amount } = inputs;
  const unit = Math.min(width, height) / 100;
  const device = getDevice();
  const batch = new Batch(device);

  const font = new Font(device, { family: inputs.font, resolution: 256 });
  const text = inputs.headline.toUpperCase();
  const block = { align: "center", baseline: "middle", lineHeight: 0.94 } as const;
  const natural = layoutText(font, text, { ...block, size: 1 });
  const size = Math.min((width * 0.8) / natural.width, (height * 0.74) / natural.height);
  const headline = new Label(device, {
    font,
    text,
    size,
    ...block,
    position: [width / 2, height * 0.465],
  });
  const note = new Label(device, {
    font: new Font(device, { family: inputs.noteFont }),
    text: inputs.note,
    size: 3.8 * unit,
    color: paper,
    align: "center",
    baseline: "bottom",
    maxWidth: width * 0.8,
    position: [width / 2, height - 6 * unit],
  });

  // Drawn once, then stamped a few thousand times in one draw call.
  const dot = new RenderTexture(device, { width: 2 * unit, height: 2 * unit });
  batch.draw(() => batch.circle(unit, unit, unit * 0.9), { target: dot });
  const halftone = (time: number): void => {
    const pitch = 1.7 * unit;
    for (let row = 0; row * pitch < 2 * height; row++) {
      for (let x = ((row % 2) * pitch) / 2; x < width; x += pitch) {
        const y = (row * pitch) / 2;
        const swell = Math.sin((y + x * 0.5) / (9 * unit) - time * TURN * 2);
        if (swell < 0) continue;
        batch.sprite(dot, {
          x,
          y,
          width: swell * pitch * 0.62,
          anchorX: 0.5,
          anchorY: 0.5,
          color: colors[3],
        });
      }
    }
  };

  const area = { colors, width, height };
  const far = shower({ ...area, count: amount, size: 1.5 * unit, falls: 1 });
  const near = shower({ ...area, count: Math.round(amount * 0.6), size: 3.8 * unit, falls: 1 });
  const nearest = shower({ ...area, count: Math.round(amount / 14), size: 10 * unit, falls: 2 });
  const shadow = new ShadowFilter(device, {
    radius: 0.5 * unit,
    offset: [0.5 * unit, unit],
    color: "#1a0a2e55",
  });
  const blur = new BlurFilter(device, { radius: 0.7 * unit });

  drawLoop((frameCount) => {
    const time = frameCount / FRAMES;
    device.clear({ color: paper });
    batch.draw(() => {
      // Two inks, overprinted.
      batch.blend = "multiply";
      for (const side of [0, 1]) {
        const angle = (time + side / 2 + 0.6) * TURN;
        const x = width * (0.5 + 0.17 * Math.cos(angle));
        batch.circle(x, height * (0.47 + 0.09 * Math.sin(angle)), 31 * unit, colors[side]);
      }
      far(batch, time);
      batch.blend = "normal";

      batch.mask(
        () => batch.text(headline),
        () => {
          batch.rect(0, 0, width, height, ink).blend = "screen";
          halftone(time);
        },
      );
      batch.filter([shadow], () => near(batch, time));
      batch.filter([shadow, blur], () => nearest(batch, time));

      if (!inputs.note) return;
      const box = note.layout;
      const [x, y] = [(width - box.width) / 2 - 3.5 * unit, height - box.height - 7 * unit];
      batch
        .roundRect(x, y, box.width + 7 * unit, box.height + 2 * unit, 3.5 * unit, ink)
        .text(note);
    });
    frame();
  });
};
