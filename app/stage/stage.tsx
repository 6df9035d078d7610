import { lazy, use, useRef } from "react";
import type { ReactNode, RefObject } from "react";
import { BoardButton } from "../board/board-button.tsx";
import { PlayerContext, usePictureSize } from "../session/player-context.ts";
import { formatSize } from "../ui/format.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { PanelHeader } from "../ui/panel-header.tsx";
import { useElementSize } from "../ui/use-element-size.ts";
import { useOverlay } from "../ui/use-overlay.ts";
import { pictureOrigin } from "./camera.ts";
import { StageOverlays } from "./overlays.tsx";
import styles from "./stage.module.css";
import { useCamera } from "./use-camera.ts";
import { useOrbit } from "./use-orbit.ts";
import { usePick } from "./use-pick.ts";
import { useStageGestures } from "./use-stage-gestures.ts";
import { ViewButtons } from "./view-buttons.tsx";
import { ZoomControls } from "./zoom-controls.tsx";

const BoardView = lazy(() => import("../board/board-view.tsx"));

interface StageProps {
  title: string;
  /** The player puts its iframe in this element; React gives it no children. */
  mountRef: RefObject<HTMLDivElement | null>;
  /** Notices, stacked over the bottom edge. */
  children: ReactNode;
}

const NO_PICTURE = { width: 1, height: 1 };

export function Stage({ title, mountRef, children }: StageProps): ReactNode {
  const viewportRef = useRef<HTMLDivElement>(null);
  const stage = useElementSize(viewportRef);
  const size = usePictureSize();
  const picture = size ?? NO_PICTURE;
  const controls = useCamera(picture, stage);
  useStageGestures(viewportRef, controls.move);
  const player = use(PlayerContext);
  useOrbit(mountRef, player);
  usePick(mountRef, player);
  const board = useOverlay();
  const boardButtonRef = useRef<HTMLButtonElement>(null);

  function leaveBoard(): void {
    // The focus would else go with the picture that was chosen.
    if (document.activeElement?.matches(":focus-visible")) boardButtonRef.current?.focus();
    board.close();
  }

  const { scale } = controls.camera;
  const { x, y } = pictureOrigin(controls.camera, picture, stage);
  const translate = `translate(${x}px, ${y}px)`;
  const onScreen = {
    width: Math.floor(picture.width * scale),
    height: Math.floor(picture.height * scale),
  };

  return (
    <>
      <PanelHeader>
        <h1>{title}</h1>
        {size && <span className={styles.size}>{formatSize(size)}</span>}
        {size && (
          <div className={styles.tools}>
            {!board.isOpen && <ViewButtons />}
            {!board.isOpen && <ZoomControls {...controls} />}
            <BoardButton
              ref={boardButtonRef}
              isOpen={board.isOpen}
              onToggle={board.isOpen ? board.close : board.open}
            />
          </div>
        )}
      </PanelHeader>
      <div className={styles.stage} data-board={board.isOpen || undefined}>
        <div ref={viewportRef} className={styles.viewport} data-testid="stage">
          {size && <div className={styles.checker} style={{ ...onScreen, transform: translate }} />}
          <div
            ref={mountRef}
            className={styles.mount}
            style={{
              ...picture,
              boxShadow: `0 0 0 ${size ? 1 / scale : 0}px var(--hover)`,
              transform: `${translate} scale(${scale})`,
            }}
          />
          {size && (
            <StageOverlays
              size={size}
              picture={{ x, y, width: size.width * scale, height: size.height * scale }}
            />
          )}
        </div>
        <LazyOverlay isOpen={board.isOpen} onClose={board.close}>
          {size && <BoardView size={size} onClose={leaveBoard} />}
        </LazyOverlay>
        <div className={styles.notices}>{children}</div>
      </div>
    </>
  );
}
