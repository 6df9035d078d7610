import engine from "framewright/react";
import type { Handler, Inputs, Presets, Settings } from "framewright/react";
import { useEffect, useLayoutEffect, useRef } from "react";
import type { ReactNode } from "react";
import "../../shared/fonts.css";
import { sizeInputs } from "../../shared/size.ts";
import styles from "./badge.module.css";

const ROLES = { Guest: "#2547d0", Speaker: "#e8431f", Crew: "#0b7a55" };

export const inputs = {
  name: {
    type: "text",
    label: "Name",
    description: "Its letters choose the pattern. Drop guests.csv on the studio for many badges.",
    default: "Beatrice Warde",
    validation: (text: string) => (text.length > 80 ? "Keep it to 80 characters." : null),
  },
  from: { type: "text", label: "From", default: "Monotype, London" },
  role: { type: "text", label: "Role", default: "Speaker", options: ["Guest", "Speaker", "Crew"] },
  event: { type: "text", label: "Event", default: "Counterform" },
  dates: { type: "text", label: "Dates", default: "14–15 May" },
  ground: { type: "color", label: "Ground", default: "#f7f1e5" },
  accent: { type: "color", label: "Accent", default: "#ffc83d" },
  ...sizeInputs(800, 1110),
} satisfies Inputs;

export const presets = {
  Guest: { name: "Jan Tschichold", from: "Penguin Books", role: "Guest", accent: "#ffb3c7" },
  Crew: { name: "Muriel Cooper", from: "MIT Press", role: "Crew", accent: "#c8ec6b" },
} satisfies Presets<typeof inputs>;

export const settings = { engine, print: { paper: "A6", bleed: "3mm" } } satisfies Settings;

const [COLUMNS, ROWS] = [5, 3];

/** The parts that letters are made of, each in a square from -1 to 1. */
const PARTS = [
  "M-1 1V-1A2 2 0 0 1 1 1Z",
  "M-1-1H0A1 1 0 0 1 0 1H-1Z",
  "M-1 1V-1A2 2 0 0 1 1 1H0A1 1 0 0 0-1 0Z",
  "M-1-1H1V1Z",
  "M-1 0A1 1 0 0 1 1 0A1 1 0 0 1-1 0M-.4 0A.4 .4 0 0 0 .4 0A.4 .4 0 0 0-.4 0",
  "M-1 0A1 1 0 0 1 1 0ZM-1 1A1 1 0 0 1 1 1Z",
];

/** The name is the seed, so a badge that is printed again looks the same. */
function picker(name: string): (count: number) => number {
  const letters = Array.from(name, (letter) => letter.codePointAt(0)!);
  let state = letters.reduce((sum, letter) => (sum * 31 + letter) % 65_521, 1);
  return (count) => (state = ((state + 1) * 48_271) % 2_147_483_647) % count;
}

function Pattern({ name }: { name: string }): ReactNode {
  const pick = picker(name);
  return (
    <svg
      className={styles.pattern}
      viewBox={`0 0 ${COLUMNS * 2} ${ROWS * 2}`}
      preserveAspectRatio="xMidYMax slice"
    >
      {Array.from({ length: COLUMNS * ROWS }, (_, index) => (
        <path
          key={index}
          d={PARTS[pick(PARTS.length)]}
          fill={["var(--ground)", "var(--accent)", "var(--ground)", "var(--deep)"][pick(4)]}
          transform={`translate(${(index % COLUMNS) * 2 + 1} ${Math.floor(index / COLUMNS) * 2 + 1}) rotate(${pick(4) * 90})`}
        />
      ))}
    </svg>
  );
}

/** The browser breaks the lines; this only shrinks the type until they fit. */
function Name({ text }: { text: string }): ReactNode {
  const ref = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    const heading = ref.current!;
    const room = heading.parentElement!;
    for (let fit = 1; fit > 0.1; fit *= 0.94) {
      heading.style.setProperty("--fit", String(fit));
      if (heading.offsetHeight <= room.offsetHeight && heading.offsetWidth <= room.offsetWidth)
        break;
    }
  }, [text]);
  return (
    <div className={styles.room}>
      <h1 ref={ref} dir="auto">
        {text}
      </h1>
    </div>
  );
}

const Badge: Handler<typeof inputs> = ({ inputs, done }) => {
  const { name, role, width, height, ground, accent } = inputs;
  const colors = {
    "--ground": ground,
    "--accent": accent,
    "--role": ROLES[role as keyof typeof ROLES],
  };
  useEffect(() => done(), [done]);
  return (
    <article className={styles.badge} style={{ width, height, ...colors }}>
      <div className={styles.layout}>
        <Pattern name={name} />
        <Name text={name} />
        <p className={styles.from}>{inputs.from}</p>
        <footer>
          <span>
            <strong>{inputs.event}</strong> {inputs.dates}
          </span>
          <span className={styles.role}>{role}</span>
        </footer>
      </div>
    </article>
  );
};

export const handler = Badge;
