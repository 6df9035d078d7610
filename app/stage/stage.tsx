import { use, useRef } from "react";
import type { ReactNode, RefObject } from "react";
import { PlayerContext, usePictureSize } from "../session/player-context.ts";
import { formatSize } from "../ui/format.ts";
import { PanelHeader } from "../ui/panel-header.tsx";
import { useElementSize } from "../ui/use-element-size.ts";
import { pictureOrigin } from "./camera.ts";
import styles from "./stage.module.css";
import { useCamera } from "./use-camera.ts";
import { useOrbit } from "./use-orbit.ts";
import { usePick } from "./use-pick.ts";
import { useStageGestures } from "./use-stage-gestures.ts";
import { ZoomControls } from "./zoom-controls.tsx";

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
        {size && <ZoomControls {...controls} />}
      </PanelHeader>
      <div className={styles.stage}>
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
        </div>
        <div className={styles.notices}>{children}</div>
      </div>
    </>
  );
}
