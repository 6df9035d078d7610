import { Activity } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { IconButton } from "../ui/button.tsx";
import styles from "./overlay.module.css";
import { SampleProgress } from "./sample-progress.tsx";

/** Figures that changed on every frame could not be read. */
const REFRESH_MS = 250;

function Figures(): ReactNode {
  const { store } = usePlayer();
  const [stats, setStats] = useState(store.getState().stats);
  useEffect(() => {
    const timer = setInterval(() => setStats(store.getState().stats), REFRESH_MS);
    return () => clearInterval(timer);
  }, [store]);
  if (!stats) return null;
  const figures = [
    ["Frame time", `${stats.frameMs.toFixed(1)} ms`],
    ["Draw calls", stats.drawCalls],
    ...(stats.gpuMs === null ? [] : [["GPU time", `${stats.gpuMs.toFixed(1)} ms`]]),
  ];
  return (
    <dl className={styles.figures} data-testid="statistics">
      {figures.map(([name, figure]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}

/** For designs whose engine counts its work. */
export function FrameStatistics(): ReactNode {
  const hasStats = usePlayerState((state) => state.stats !== null);
  // On a phone the figures would lie over the picture.
  const [isOpen, setOpen] = useState(() => matchMedia("(width >= 720px)").matches);
  if (!hasStats) return null;
  return (
    <>
      <div className={styles.statistics}>
        <IconButton
          icon={Activity}
          label="Statistics"
          tipSide="below"
          tipAlign="start"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        />
        {isOpen && <Figures />}
      </div>
      <SampleProgress />
    </>
  );
}
