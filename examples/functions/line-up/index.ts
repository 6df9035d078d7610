import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings } from "framewright/canvas";
import "../../shared/fonts.css";
import { sizeInputs } from "../../shared/size.ts";

export const inputs = {
  title: { type: "text", default: "Long Light", group: "Event" },
  day: { type: "date", default: "2027-06-19", group: "Event" },
  place: { type: "text", default: "The Old Lido", group: "Event" },
  acts: {
    type: "list",
    group: "Line-up",
    of: {
      name: { type: "text", default: "New act" },
      time: { type: "text", default: "" },
      isHeadliner: { type: "boolean", label: "Headliner" },
    },
    min: 1,
    max: 16,
    default: [
      { name: "Paper Lanterns", time: "17:00" },
      { name: "Slow Tide Club", time: "18:15" },
      { name: "Marmalade Sky", time: "19:30" },
      { name: "The Night Swim", time: "21:00", isHeadliner: true },
      { name: "Afterglow DJs", time: "23:00" },
    ],
  },
  sun: { type: "point", default: { x: 0.7, y: 0.29 }, group: "Look" },
  font: { type: "font", default: "/static/fonts/bricolage-grotesque.woff2", group: "Look" },
  sky: { type: "color", default: "#ffb8c6", group: "Look" },
  glow: { type: "color", default: "#ff4f1f", group: "Look" },
  sea: { type: "color", default: "#171a4a", group: "Look" },
  paper: { type: "color", default: "#fff3e0", group: "Look" },
  ...sizeInputs(1080, 1350),
} satisfies Inputs;

export const presets = {
  Story: { width: 1080, height: 1920 },
  Square: { width: 1080, height: 1080 },
  Noon: { sky: "#bfe6f2", glow: "#ffd23c", sea: "#0c4a44" },
} satisfies Presets<typeof inputs>;

export const settings = { engine, locale: "en-GB" } satisfies Settings;

/** The share of the height that is sky. */
const HORIZON = 0.42;
const HEADLINER_SIZE = 1.7;

export const handler: Handler<typeof inputs> = ({ inputs, getCanvas, done }) => {
  const { width, height, acts, sun, font } = inputs;
  const ctx = getCanvas().getContext("2d")!;
  const unit = Math.min(width, height) / 100;
  const margin = 5.5 * unit;
  const horizon = Math.round(height * HORIZON);

  /** As large as asked for, or smaller if the room is too narrow for that. */
  function write(
    text: string,
    x: number,
    y: number,
    css: (px: number) => string,
    px: number,
    room: number,
  ): void {
    ctx.font = css(px);
    ctx.font = css(px * Math.min(1, room / ctx.measureText(text).width));
    ctx.fillText(text, x, y);
  }
  const weight = (of: number) => (px: number) => `${of} ${px}px ${font}`;

  ctx.fillStyle = inputs.sky;
  ctx.fillRect(0, 0, width, horizon);
  ctx.fillStyle = inputs.glow;
  ctx.arc(sun.x * width, sun.y * height, 25 * unit, 0, 2 * Math.PI);
  ctx.fill();
  // Bands of haze, thicker towards the sea.
  ctx.fillStyle = inputs.sky;
  for (let band = 1; band <= 5; band++)
    ctx.fillRect(0, horizon - band * 3.2 * unit, width, (6 - band) * 0.32 * unit);
  ctx.fillStyle = inputs.sea;
  ctx.fillRect(0, horizon, width, height - horizon);

  // A date is a day in no time zone, and the design's own zone is UTC.
  const day = new Date(inputs.day).toLocaleDateString(undefined, { dateStyle: "full" });
  const serif = (px: number): string => `italic ${px}px "Instrument Serif"`;
  write(inputs.title, margin, margin + 13.5 * unit, serif, 19 * unit, width - 2 * margin);
  ctx.fillStyle = inputs.sky;
  write(day, margin, height - margin, weight(500), 3.2 * unit, width * 0.5);
  ctx.textAlign = "right";
  write(inputs.place, width - margin, height - margin, weight(500), 3.2 * unit, width * 0.35);

  const sizes = acts.map(({ isHeadliner }): number => (isHeadliner ? HEADLINER_SIZE : 1));
  const room = height - horizon - 2 * margin - 6 * unit;
  const line = Math.min(14 * unit, room / sizes.reduce((sum, size) => sum + size));
  let y = horizon + margin * 0.6;
  acts.forEach(({ name, time, isHeadliner }, index) => {
    const tall = line * sizes[index]!;
    const px = Math.min(tall * 0.66, 14 * unit);
    const baseline = y + tall / 2 + px * 0.34;
    ctx.fillStyle = isHeadliner ? inputs.glow : inputs.paper;
    ctx.textAlign = "left";
    write(
      name,
      margin,
      baseline,
      weight(isHeadliner ? 800 : 600),
      px,
      width - 2 * margin - 14 * unit,
    );
    ctx.textAlign = "right";
    write(time, width - margin, baseline, weight(400), Math.min(3.2 * unit, px), 12 * unit);
    y += tall;
    ctx.fillStyle = `color-mix(in oklab, ${inputs.paper} 28%, ${inputs.sea})`;
    ctx.fillRect(margin, Math.round(y), width - 2 * margin, Math.ceil(0.12 * unit));
  });
  done();
};
