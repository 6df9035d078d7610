import { CircleAlert } from "lucide-react";
import { useEffect, useEffectEvent, useId, useRef, useState } from "react";
import type { ReactNode } from "react";
import type { Size } from "../../src/design/limits.ts";
import type { Board } from "../../src/host/board/board.ts";
import { formatSize } from "../ui/format.ts";
import styles from "./board.module.css";
import type { Entry } from "./use-entries.ts";

interface BoardTileProps {
  board: Board;
  entry: Entry;
  size: Size;
  scale: number;
  onSize: (size: Size) => void;
  onTake: () => void;
}

export function BoardTile({
  board,
  entry,
  size,
  scale,
  onSize,
  onTake,
}: BoardTileProps): ReactNode {
  const id = useId();
  const mountRef = useRef<HTMLDivElement>(null);
  const tileRef = useRef<ReturnType<Board["add"]>>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const [hasPicture, setHasPicture] = useState(false);
  const reportSize = useEffectEvent(onSize);

  useEffect(() => {
    const mount = mountRef.current!;
    tileRef.current = board.add({
      mount,
      onPicture(drawn, frame) {
        mount.dataset.boardFrame = String(frame);
        setHasPicture(true);
        reportSize(drawn);
      },
      onProblem: (found) => setProblem(found?.headline ?? null),
    });
    return tileRef.current.remove;
  }, [board]);
  useEffect(() => tileRef.current!.show(entry.look, scale), [board, entry.look, scale]);

  const fault = entry.fault ?? problem;
  const [width, height] = [Math.floor(size.width * scale), Math.floor(size.height * scale)];
  return (
    <li className={styles.tile} style={{ width }}>
      <div className={styles.caption}>
        <span id={`${id}-name`} dir="auto">
          {entry.name}
        </span>
        {hasPicture && <span id={`${id}-size`}>{formatSize(size)}</span>}
      </div>
      <div className={styles.picture} style={{ width, height }} data-drawn={hasPicture}>
        <div ref={mountRef} style={{ ...size, transform: `scale(${scale})` }} inert />
        {fault && (
          <p id={`${id}-fault`} className={styles.fault}>
            <CircleAlert />
            <span>{fault}</span>
          </p>
        )}
      </div>
      <button
        type="button"
        className={styles.take}
        title={fault ?? entry.name}
        aria-labelledby={`${id}-name`}
        aria-describedby={`${id}-size ${id}-fault`}
        aria-current={entry.isCurrent}
        onClick={onTake}
      />
    </li>
  );
}
