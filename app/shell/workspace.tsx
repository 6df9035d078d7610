import { useRef } from "react";
import type { ReactNode } from "react";
import { DropTarget } from "../drop/drop-target.tsx";
import { ExportNotices } from "../export/export-notices.tsx";
import { LostConnectionNotice } from "../gallery/project-states.tsx";
import { Inspector } from "../inputs/inspector.tsx";
import { IdleKeysWarning } from "../keyframes/idle-keys-warning.tsx";
import { LatestMessage } from "../session/messages.tsx";
import { PlaceContext } from "../session/place-context.ts";
import type { Place } from "../session/place-context.ts";
import { PlayerContext } from "../session/player-context.ts";
import { useSession } from "../session/use-session.ts";
import { FrameStatistics } from "../stage/frame-statistics.tsx";
import { PlayerNotices } from "../stage/player-notices.tsx";
import { Stage } from "../stage/stage.tsx";
import { TimelinePanel } from "../timeline/timeline-panel.tsx";
import { Transport } from "../transport/transport.tsx";
import styles from "./layout.module.css";

/** Everything that belongs to one open design. Give it a key per design. */
export function Workspace(props: Place & { isOffline: boolean }): ReactNode {
  const mountRef = useRef<HTMLDivElement>(null);
  const { player, saveWarning } = useSession(props, mountRef);

  return (
    <PlaceContext value={props}>
      <PlayerContext value={player}>
        <main className={styles.main}>
          <Stage title={props.design} mountRef={mountRef}>
            {props.isOffline && <LostConnectionNotice />}
            {player && <FrameStatistics />}
            <LatestMessage />
            {player && <IdleKeysWarning />}
            {player && <PlayerNotices />}
            {player && <ExportNotices />}
          </Stage>
          {player && <DropTarget />}
        </main>
        <footer className={styles.dock}>
          {player && <Transport />}
          {player && <TimelinePanel />}
        </footer>
        <aside className={styles.inspector}>
          {player && <Inspector saveWarning={saveWarning} />}
        </aside>
      </PlayerContext>
    </PlaceContext>
  );
}
