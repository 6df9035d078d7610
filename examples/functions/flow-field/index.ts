import engine from "framewright/p5";
import type { Handler, Inputs, Presets, Settings } from "framewright/p5";
import { sizeInputs } from "../../shared/size.ts";
import { cutStencil } from "./stencil.ts";

const FRAMES = 120;
/** Each strand starts again from its home this often. It divides FRAMES, so the loop closes. */
const LIFE = 40;
const STRANDS = 2600;
/** How much of the trails each frame rubs out, of 255. */
const FADE = 11;

export const inputs = {
  title: { type: "text", label: "Title", default: "GO\nWITH\nIT", multiline: true },
  swirl: { type: "number", label: "Swirl", default: 1, min: 0, max: 3, step: 0.05, slider: true },
  weight: {
    type: "number",
    label: "Weight",
    default: 1,
    min: 0.4,
    max: 3,
    step: 0.1,
    slider: true,
  },
  ground: { type: "color", label: "Ground", default: "#0b1238" },
  current: { type: "color", label: "Current", default: "#3554e8" },
  inks: {
    type: "palette",
    label: "Letters",
    default: ["#ff4a24", "#ff5c7c", "#ff94c8", "#ffe0f2"],
    steps: 8,
  },
  ...sizeInputs(1080, 1350),
} satisfies Inputs;

export const presets = {
  Meadow: {
    title: "LONG\nGRASS",
    swirl: 0.6,
    ground: "#f3eedd",
    current: "#b4c48a",
    inks: ["#0f2e1c", "#1d5a34", "#5c9a3c"],
  },
  Embers: {
    title: "SLOW BURN",
    width: 1920,
    height: 1080,
    swirl: 1.8,
    ground: "#140809",
    current: "#7a1c18",
    inks: ["#ff3d14", "#ffb020", "#fff2c2"],
  },
} satisfies Presets<typeof inputs>;

// Each frame is painted over the one before, so the timeline has to replay.
export const settings = {
  engine,
  frameRate: 30,
  timeline: { mode: "replay", frames: FRAMES },
} satisfies Settings;

export const handler: Handler<typeof inputs> = ({ inputs, sketch, frame, done }) => {
  const { width, height, inks } = inputs;
  const unit = Math.sqrt(width * height) / 1000;
  const isInLetter = cutStencil(inputs.title, width, height);
  // A layer of their own: fading them with a translucent ground would shift its colour.
  const trails = sketch.createGraphics(width, height);

  const strands = Array.from({ length: STRANDS }, (_, index) => {
    const anywhere = (): [number, number] => [
      sketch.random(-0.1, 1.05) * width,
      sketch.random(-0.05, 1.1) * height,
    ];
    // Half of the strands look for a home in a letter.
    let home = anywhere();
    for (let tries = (index % 2) * 30; tries > 0 && !isInLetter(...home); tries--)
      home = anywhere();
    const [x, y] = home;
    const shade = sketch.constrain(1.1 - y / height + sketch.random(-0.35, 0.35), 0, 0.999);
    const ink = sketch.color(inks[Math.floor(shade * inks.length)]!);
    const current = sketch.lerpColor(
      sketch.color(inputs.ground),
      sketch.color(inputs.current),
      sketch.random(0.3, 1),
    );
    const girth = unit * (1.2 + 3 * Math.random() ** 3);
    return { x, y, home, ink, current, girth, birth: Math.floor(sketch.random(LIFE)) };
  });

  function heading(x: number, y: number, swirl: number): number {
    const noise = sketch.noise(5 + x / (520 * unit), 5 + y / (520 * unit));
    return -0.5 + swirl * 7 * (noise - 0.38);
  }

  function advance(step: number, isPainted: boolean): void {
    // Read for each frame, so that they follow keyframes.
    const { swirl, weight } = inputs;
    if (isPainted) trails.erase(FADE, 0).rect(0, 0, width, height).noErase();
    for (const strand of strands) {
      const age = (step + strand.birth + FRAMES) % LIFE;
      if (age === 0) [strand.x, strand.y] = strand.home;
      const { x, y } = strand;
      // Strands linger in the letters, and swell there.
      const isInside = isInLetter(x, y);
      const speed = unit * (isInside ? 2.6 : 7);
      const angle = heading(x, y, swirl);
      strand.x += speed * Math.cos(angle);
      strand.y += speed * Math.sin(angle);
      if (!isPainted) continue;
      const taper = Math.sin((Math.PI * (age + 0.5)) / LIFE);
      trails.stroke(isInside ? strand.ink : strand.current);
      trails.strokeWeight(weight * strand.girth * taper * (isInside ? 2.6 : 1));
      trails.line(x, y, strand.x, strand.y);
    }
  }

  sketch.setup = () => {
    sketch.createCanvas(width, height);
    sketch.noiseDetail(2, 0.5);
    // A run-up, so that the first frame has the trails of the last.
    for (let step = -2 * LIFE; step < 0; step++) advance(step, step >= -LIFE);
  };

  sketch.draw = () => {
    if (sketch.frameCount > FRAMES) return done();
    advance(sketch.frameCount - 1, true);
    sketch.background(inputs.ground).image(trails, 0, 0);
    frame();
  };
};
