import { lazy, useDeferredValue, useMemo } from "react";
import type { ReactNode } from "react";
import type { Size } from "../../src/design/limits.ts";
import { usePicks } from "../export/picks.ts";
import { usePlayerState } from "../session/player-context.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import type { Point } from "./camera.ts";
import styles from "./guides.module.css";
import { safeAreas } from "./safe-areas.ts";
import type { SafeArea } from "./safe-areas.ts";
import { useInputsWithHandles, useStageView } from "./stage-view.ts";

const Handles = lazy(() => import("./handles/handles.tsx"));
const PaperGuides = lazy(() => import("../print/paper-guides.tsx"));

interface StageOverlaysProps {
  /** In the design's pixels. */
  size: Size;
  /** The picture's rectangle on the stage, in screen pixels. */
  picture: Point & Size;
}

function SafeAreaGuide({ name, x, y, width, height }: SafeArea): ReactNode {
  const inset = [y, 1 - x - width, 1 - y - height, x].map((share) => `${share * 100}%`).join(" ");
  return (
    <div className={styles.safeArea} style={{ inset }} data-testid="safe-area">
      <span>{name}</span>
    </div>
  );
}

/** All that is drawn over the picture. It is outside the sandbox, so no export can hold it. */
export function StageOverlays({ size, picture }: StageOverlaysProps): ReactNode {
  const { showsHandles, showsSafeAreas } = useStageView();
  const specs = useInputsWithHandles();
  // Outside a deferred render, Suspense would hold the handles back for 300 ms.
  const hasHandles = useDeferredValue(specs.length > 0, false);
  const guides = useMemo(() => (showsSafeAreas ? safeAreas(size) : []), [showsSafeAreas, size]);
  const ownPaper = usePlayerState(({ manifest }) => manifest?.print?.paper);
  const paper = usePicks(({ print }) => print.paper) ?? ownPaper;
  const { x: left, y: top, width, height } = picture;
  return (
    <div className={styles.overlays} style={{ left, top, width, height }}>
      <LazyOverlay isOpen={paper !== undefined} onClose={() => usePicks.setState({ print: {} })}>
        <PaperGuides size={size} />
      </LazyOverlay>
      {showsSafeAreas && (
        <div className={styles.safeAreas} aria-hidden>
          {guides.map((area) => (
            <SafeAreaGuide key={area.name} {...area} />
          ))}
        </div>
      )}
      <LazyOverlay
        isOpen={showsHandles && hasHandles}
        onClose={() => useStageView.setState({ showsHandles: false })}
      >
        <Handles specs={specs} picture={size} screen={picture} guides={guides} />
      </LazyOverlay>
    </div>
  );
}
