import engine from "framewright/react";
import type { Handler, Inputs, Presets, Settings } from "framewright/react";
import { useEffect, useLayoutEffect, useRef } from "react";
import type { CSSProperties, ReactNode } from "react";
import "../../shared/fonts.css";
import { sizeInputs } from "../../shared/size.ts";
import styles from "./card.module.css";

export const inputs = {
  topic: { type: "text", label: "Topic", default: "Evening talks, no. 12" },
  headline: {
    type: "text",
    label: "Headline",
    description: "Put *stars* round words to set them in italic.",
    default: "What the light does when *nobody is looking*",
    multiline: true,
    validation: (text: string) => (text.length > 200 ? "Keep it to 200 characters." : null),
  },
  when: { type: "text", label: "When", default: "Friday 14 May, 19:30" },
  where: { type: "text", label: "Where", default: "The Glasshouse" },
  flutes: { type: "number", label: "Flutes", default: 12, min: 4, max: 32, step: 1, slider: true },
  ground: { type: "color", label: "Ground", default: "#15101f" },
  ink: { type: "color", label: "Ink", default: "#fff4e2" },
  glow: { type: "color", label: "Glow", default: "#ffb763" },
  heat: { type: "color", label: "Heat", default: "#f5482b" },
  haze: { type: "color", label: "Haze", default: "#4a2396" },
  ...sizeInputs(1200, 630),
} satisfies Inputs;

export const presets = {
  "Link preview": { width: 1200, height: 630 },
  Square: { width: 1080, height: 1080, flutes: 20 },
  Portrait: { width: 1080, height: 1350, flutes: 18 },
  Story: { width: 1080, height: 1920, flutes: 16 },
  Aurora: { ground: "#06191c", ink: "#f0fbef", glow: "#c4f58a", heat: "#1fbf9c", haze: "#10457a" },
} satisfies Presets<typeof inputs>;

export const settings = { engine } satisfies Settings;

/** The browser breaks the lines; this only shrinks the type until they fit. */
function Headline({ text }: { text: string }): ReactNode {
  const ref = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    const heading = ref.current!;
    const room = heading.parentElement!;
    for (let fit = 1; fit > 0.05; fit *= 0.95) {
      heading.style.setProperty("--fit", String(fit));
      if (heading.offsetHeight <= room.offsetHeight && heading.offsetWidth <= room.offsetWidth)
        break;
    }
  }, [text]);

  return (
    <div className={styles.room}>
      <h1 ref={ref} className={styles.headline}>
        {text
          .split(/\*([^*]+)\*/)
          .map((part, index) => (index % 2 ? <em key={index}>{part}</em> : part))}
      </h1>
    </div>
  );
}

function Glass({ flutes }: { flutes: number }): ReactNode {
  return (
    <div className={styles.glass}>
      {Array.from({ length: flutes }, (_, index) => {
        const style = { "--offset": 0.5 - (index + 0.5) / flutes } as CSSProperties;
        return <div key={index} className={styles.flute} style={style} />;
      })}
    </div>
  );
}

const Card: Handler<typeof inputs> = ({ inputs, done }) => {
  const { width, height, ground, ink, glow, heat, haze } = inputs;
  const colors = {
    "--ground": ground,
    "--ink": ink,
    "--glow": glow,
    "--heat": heat,
    "--haze": haze,
  };
  useEffect(() => done(), [done]);

  return (
    <article className={styles.card} style={{ width, height, ...colors }}>
      <div className={styles.layout}>
        <Glass flutes={inputs.flutes} />
        <div className={styles.copy}>
          <div className={styles.topic}>{inputs.topic}</div>
          <Headline text={inputs.headline} />
          <footer className={styles.footer}>
            <span>{inputs.when}</span>
            <span>{inputs.where}</span>
          </footer>
        </div>
      </div>
    </article>
  );
};

export const handler = Card;
