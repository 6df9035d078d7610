import engine from "framewright/canvas";
import type { Handler, Inputs, Presets, Settings } from "framewright/canvas";
import { fitText } from "../../shared/fit-text.ts";
import { sizeInputs } from "../../shared/size.ts";

const FRAME_RATE = 30;
/** The spectrum runs from 20 Hz to 20 kHz. A voice lies in these of its bands. */
const BANDS = { count: 60, from: 9, to: 51 };
/** A bar takes this many frames to fall. */
const TRAIL = 6;
const OVERVIEW_BARS = 72;

export const inputs = {
  clip: { type: "audio", label: "Clip", default: "/static/sounds/sofa.opus" },
  photo: { type: "image", label: "Speaker's photo", default: "/static/pictures/cat.jpg" },
  focus: {
    type: "number",
    label: "Photo, across",
    default: 0.44,
    min: 0,
    max: 1,
    step: 0.01,
    slider: true,
  },
  quote: {
    type: "text",
    label: "Quote",
    default: "“Somebody has to keep the sun from leaving the sofa.”",
    multiline: true,
  },
  speaker: { type: "text", label: "Speaker", default: "Chelsea, on full-time rest" },
  show: { type: "text", label: "Show", default: "Indoor Voices" },
  episode: { type: "text", label: "Episode", default: "Episode 9" },
  quoteFont: { type: "font", label: "Quote font", default: "/static/fonts/instrument-serif.woff2" },
  labelFont: {
    type: "font",
    label: "Label font",
    default: "/static/fonts/bricolage-grotesque.woff2",
  },
  ground: { type: "color", label: "Ground", default: "#12332b" },
  ink: { type: "color", label: "Type", default: "#f6efe0" },
  accent: { type: "color", label: "Accent", default: "#ffb13d" },
  ...sizeInputs(1080, 1080),
} satisfies Inputs;

export const presets = {
  Story: { width: 1080, height: 1920 },
  Screen: { width: 1920, height: 1080 },
  Morning: { ground: "#ffd9c7", ink: "#2a1410", accent: "#e2401c" },
} satisfies Presets<typeof inputs>;

export const settings = { engine, frameRate: FRAME_RATE, timeline: true } satisfies Settings;

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

export const handler: Handler<typeof inputs> = async ({
  inputs,
  getCanvas,
  drawLoop,
  frame,
  done,
}) => {
  const { clip, width, height } = inputs;
  const ctx = getCanvas().getContext("2d")!;
  const photo = await createImageBitmap(inputs.photo);
  const frames = Math.ceil(clip.duration * FRAME_RATE);

  const unit = Math.min(width, height) / 100;
  const margin = 6 * unit;
  const isWide = width > height * 1.2;
  const body = { top: margin + 6 * unit, height: height - 2 * margin - 16 * unit };
  const ring = isWide
    ? {
        x: width * 0.25,
        y: body.top + body.height / 2,
        radius: Math.min(body.height / 2, width * 0.21),
      }
    : {
        x: width / 2,
        y: body.top + body.height * 0.33,
        radius: Math.min(body.height * 0.38, width * 0.44),
      };
  const words = isWide
    ? { x: width * 0.52, y: ring.y, width: width * 0.48 - margin, height: body.height * 0.6 }
    : {
        x: width / 2,
        y: body.top + body.height * 0.84,
        width: width - 3 * margin,
        height: body.height * 0.22,
      };
  const quote = fitText(ctx, inputs.quote, {
    ...words,
    font: (size) => `${size}px ${inputs.quoteFont}`,
    largest: 12 * unit,
  });

  // A Sound answers for any frame, so the whole clip can be drawn before it has played.
  const overview = Array.from({ length: OVERVIEW_BARS }, (_, bar) => {
    const [first, end] = [bar, bar + 1].map((edge) => Math.floor((edge * frames) / OVERVIEW_BARS));
    let most = clip.level(first!);
    for (let at = first!; at < end!; at++) most = Math.max(most, clip.level(at));
    return most;
  });

  /** Looking back over the last frames lets the bars fall gently, with no state kept between frames. */
  function barsAt(now: number): number[] {
    const past = Array.from({ length: TRAIL }, (_, age) => clip.spectrum(now - age, BANDS.count));
    return past[0]!
      .map((_, band) =>
        Math.max(...past.map((levels, age) => levels[band]! ** 0.35 * (1 - age / TRAIL))),
      )
      .slice(BANDS.from, BANDS.to);
  }

  function line(x: number, y: number, toX: number, toY: number): void {
    ctx.beginPath();
    ctx.moveTo(x, y);
    ctx.lineTo(toX, toY);
    ctx.stroke();
  }

  function drawSpeaker(now: number): void {
    const radius = ring.radius * (0.6 + 0.015 * clip.level(now));
    const side = Math.min(photo.width, photo.height);
    ctx.save();
    ctx.translate(ring.x, ring.y);
    ctx.strokeStyle = inputs.accent;
    ctx.lineWidth = ring.radius * 0.026;
    barsAt(now).forEach((level, index, bars) => {
      const [from, to] = [0.67, 0.67 + 0.36 * level].map((share) => share * ring.radius);
      const angle = (Math.PI * (index + 0.5)) / bars.length;
      for (const sin of [Math.sin(angle), -Math.sin(angle)])
        line(from! * sin, from! * Math.cos(angle), to! * sin, to! * Math.cos(angle));
    });
    ctx.beginPath();
    ctx.arc(0, 0, radius, 0, 2 * Math.PI);
    ctx.clip();
    const [left, top] = [(photo.width - side) * inputs.focus, (photo.height - side) / 4];
    ctx.drawImage(photo, left, top, side, side, -radius, -radius, 2 * radius, 2 * radius);
    ctx.restore();
  }

  function label(text: string, x: number, y: number, align: CanvasTextAlign, color: string): void {
    ctx.font = `600 ${2.9 * unit}px ${inputs.labelFont}`;
    ctx.textAlign = align;
    ctx.fillStyle = color;
    ctx.fillText(text, x, y);
  }

  function drawWords(): void {
    const align = isWide ? "left" : "center";
    const top = words.y - (quote.lines.length * quote.size + 6 * unit) / 2;
    label(inputs.show, margin, margin + unit, "left", inputs.ink);
    label(inputs.episode, width - margin, margin + unit, "right", inputs.ink);
    label(
      inputs.speaker,
      words.x,
      top + quote.lines.length * quote.size + 4 * unit,
      align,
      inputs.accent,
    );
    ctx.font = `${quote.size}px ${inputs.quoteFont}`;
    ctx.fillStyle = inputs.ink;
    quote.lines.forEach((text, index) =>
      ctx.fillText(text, words.x, top + (index + 0.5) * quote.size),
    );
  }

  function drawProgress(now: number): void {
    const [y, left, span] = [
      height - margin - unit,
      margin + 9 * unit,
      width - 2 * margin - 18 * unit,
    ];
    label(clock(now / FRAME_RATE), margin, y, "left", inputs.ink);
    label(clock(Math.round(clip.duration)), width - margin, y, "right", inputs.ink);
    ctx.strokeStyle = inputs.ink;
    ctx.lineWidth = (span / OVERVIEW_BARS) * 0.45;
    overview.forEach((level, bar) => {
      const x = left + (span * (bar + 0.5)) / OVERVIEW_BARS;
      const played = Math.min(1, Math.max(0, (now / frames) * OVERVIEW_BARS - bar));
      ctx.globalAlpha = 0.3 + 0.7 * played;
      line(x, y - level * 2.2 * unit - 0.1, x, y + level * 2.2 * unit);
    });
    ctx.globalAlpha = 1;
  }

  drawLoop((now) => {
    if (now >= frames) return done();
    ctx.fillStyle = inputs.ground;
    ctx.fillRect(0, 0, width, height);
    ctx.lineCap = "round";
    ctx.textBaseline = "middle";
    drawSpeaker(now);
    drawWords();
    drawProgress(now);
    frame();
  });
};
