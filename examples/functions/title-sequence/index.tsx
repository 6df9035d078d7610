import engine, { useDrawLoop } from "framewright/react";
import type { Handler, Inputs, Presets, Settings } from "framewright/react";
import { useEffect } from "react";
import type { CSSProperties, ReactNode } from "react";
import "../../shared/fonts.css";
import { sizeInputs } from "../../shared/size.ts";
import styles from "./titles.module.css";

export const inputs = {
  footage: { type: "video", label: "Footage", default: "/static/footage/sea.webm", loop: true },
  title: { type: "text", label: "Title", default: "Slack Water" },
  kicker: { type: "text", label: "Above the title", default: "A film in four tides" },
  cards: {
    type: "text",
    label: "Cards",
    description: "One on each line: small words, a colon, large words.",
    default: "Filmed over: one winter\nOn the edge of: the North Sea",
    multiline: true,
  },
  ink: { type: "color", label: "Ink", default: "#fff3e3" },
  shade: {
    type: "number",
    label: "Shade",
    default: 0.35,
    min: 0,
    max: 1,
    step: 0.01,
    slider: true,
  },
  pan: { type: "number", label: "Pan", default: 70, min: 0, max: 100, step: 1, slider: true },
  ...sizeInputs(1920, 1080),
} satisfies Inputs;

export const presets = {
  Scope: { width: 1920, height: 804 },
  Square: { width: 1080, height: 1080 },
  Story: { width: 1080, height: 1920 },
} satisfies Presets<typeof inputs>;

const FRAMES = 240;
/** The title has the first half, and the cards share the rest. */
const TITLE_FRAMES = 120;

export const settings = { engine, frameRate: 30, timeline: { frames: FRAMES } } satisfies Settings;

/** From 0 to 1 over `length` frames, quickly at first. */
function ease(frame: number, length: number): number {
  return 1 - (1 - Math.min(1, Math.max(0, frame / length))) ** 4;
}

interface CardProps {
  small: string;
  large: string;
  /** Counted from the card's first frame. */
  frame: number;
  frames: number;
  /** The largest size of its letters, as a share of the picture's height. */
  size: number;
}

/** Its letters rise from behind their baseline, one after the other. */
function Card({ small, large, frame, frames, size }: CardProps): ReactNode {
  // Letters that are set apart lose their joins, so only Latin ones are.
  const pieces = /^[\p{sc=Latin}\P{L}]*$/u.test(large)
    ? Array.from(new Intl.Segmenter().segment(large), ({ segment }) => segment)
    : [large];
  const fontSize = `min(${size * 100}cqh, ${190 / Math.max(8, large.length)}cqw)`;
  return (
    <div className={styles.card} style={{ opacity: ease(frames - 1 - frame, 24) }}>
      <div
        className={styles.small}
        style={{ opacity: ease(frame, 40), letterSpacing: `${0.14 + 0.14 * ease(frame, 90)}em` }}
      >
        {small}
      </div>
      <div className={styles.large} style={{ fontSize }}>
        {pieces.map((piece, index) => (
          <span
            key={index}
            style={{
              translate: `0 ${125 * (1 - ease(frame - (index * 12) / pieces.length, 30))}%`,
            }}
          >
            {piece}
          </span>
        ))}
      </div>
    </div>
  );
}

const Titles: Handler<typeof inputs> = ({ inputs, drawLoop, frame }) => {
  const now = useDrawLoop(drawLoop);
  useEffect(() => frame());

  const { width, height, ink, shade, pan } = inputs;
  const cards = inputs.cards.split("\n").filter((line) => line.trim());
  const cardFrames = (FRAMES - TITLE_FRAMES) / cards.length;
  const index = Math.floor((now - TITLE_FRAMES) / cardFrames);
  const [, small = "", large = ""] = /^(?:(.*?):)?(.*)$/.exec(cards[index] ?? "")!;
  const style = { width, height, color: ink, "--shade": shade } as CSSProperties;

  return (
    <div className={styles.screen} style={style}>
      {/* The input is what is heard; this element only shows it. */}
      <video
        src={inputs.footage?.src}
        autoPlay
        loop
        muted
        style={{ objectPosition: `${pan}% 50%` }}
      />
      <div className={styles.titles}>
        {now < TITLE_FRAMES || cards.length === 0 ? (
          <Card
            small={inputs.kicker}
            large={inputs.title}
            frame={now}
            frames={cards.length ? TITLE_FRAMES : FRAMES}
            size={0.27}
          />
        ) : (
          <Card
            small={small}
            large={large.trim()}
            frame={now - TITLE_FRAMES - index * cardFrames}
            frames={cardFrames}
            size={0.13}
          />
        )}
      </div>
    </div>
  );
};

export const handler = Titles;
