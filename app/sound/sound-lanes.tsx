import { SlidersHorizontal, X } from "lucide-react";
import { lazy, useMemo, useRef } from "react";
import type { ReactNode } from "react";
import { valueOf } from "../../src/design/inputs/values.ts";
import type { SoundSource, Soundtrack } from "../../src/design/look/soundtrack.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { OutsideRange } from "../timeline/bands.tsx";
import { PlayheadLine } from "../timeline/playhead-line.tsx";
import { placeSpan } from "../timeline/view.ts";
import type { View } from "../timeline/view.ts";
import { useSteadyLength } from "../transport/use-steady-length.ts";
import { IconButton } from "../ui/button.tsx";
import { formatDuration } from "../ui/format.ts";
import { LazyOverlay } from "../ui/lazy-overlay.tsx";
import { useOverlay } from "../ui/use-overlay.ts";
import { setSoundtrack } from "./add-sound.ts";
import { SoundClip } from "./sound-clip.tsx";
import { placesOf } from "./sound-edits.ts";
import type { Placed } from "./sound-edits.ts";
import { soundName } from "./sound-files.ts";
import styles from "./sound-lanes.module.css";
import { SoundPicture } from "./sound-picture.tsx";
import { useAnalysis } from "./use-analysis.ts";
import type { Analysed } from "./use-analysis.ts";

const SoundSettings = lazy(() => import("./sound-settings.tsx"));

interface Across {
  view: View;
  widthPx: number;
}

function usePlaced(sound: Soundtrack, analysed: Analysed | null): Placed | null {
  const frameRate = usePlayerState((state) => state.manifest?.frameRate ?? 1);
  const setsLength = usePlayerState(
    ({ keyed, look }) =>
      keyed?.kind === "still" && look.frames === undefined && look.sound === sound,
  );
  const length = useSteadyLength() ?? Infinity;
  const pictureEnd = setsLength ? Infinity : length;
  const fileSeconds = analysed?.analysis?.duration;
  return useMemo(
    () => (fileSeconds === undefined ? null : { sound, fileSeconds, frameRate, pictureEnd }),
    [sound, fileSeconds, frameRate, pictureEnd],
  );
}

interface RowProps extends Across {
  name: string;
  analysed: Analysed | null;
  tools?: ReactNode;
  children: ReactNode;
}

function SoundRow({ name, analysed, tools, children, ...across }: RowProps): ReactNode {
  const { analysis, problem } = analysed ?? {};
  return (
    <div className={styles.row} role="group" aria-label={`Sound: ${name}`}>
      <div className={styles.label}>
        <p>
          <span dir="auto" title={name}>
            {name}
          </span>
          <span>{analysis && formatDuration(analysis.duration)}</span>
        </p>
        {tools}
      </div>
      <div className={styles.lane} style={{ width: across.widthPx }}>
        {children}
        {!analysis && (
          <p className={styles.state} data-failed={!!problem} title={problem?.detail}>
            {problem?.headline ?? "Reading the sound…"}
          </p>
        )}
        <div className={styles.over}>
          <OutsideRange view={across.view} />
          <PlayheadLine {...across} />
        </div>
      </div>
    </div>
  );
}

function SoundtrackRow({ sound, ...across }: Across & { sound: Soundtrack }): ReactNode {
  const player = usePlayer();
  const analysed = useAnalysis(sound.file);
  const placed = usePlaced(sound, analysed);
  const triggerRef = useRef<HTMLButtonElement>(null);
  const { isOpen, open, close } = useOverlay();
  const tools = (
    <>
      <IconButton
        icon={X}
        label="Remove the sound"
        onClick={() => setSoundtrack(player, undefined)}
      />
      <IconButton
        ref={triggerRef}
        icon={SlidersHorizontal}
        label="Sound settings"
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        onClick={open}
      />
      <LazyOverlay isOpen={isOpen} onClose={close}>
        <SoundSettings
          {...{ triggerRef, sound }}
          fileSeconds={placed?.fileSeconds ?? null}
          onClose={close}
        />
      </LazyOverlay>
    </>
  );
  return (
    <SoundRow name={soundName(sound.file)} {...{ analysed, tools }} {...across}>
      {placed && <SoundClip placed={placed} analysis={analysed!.analysis!} {...across} />}
    </SoundRow>
  );
}

/** An `audio` input always plays from frame 0, so it has no handles. */
function InputRow({ spec, ...across }: Across & { spec: InputSpec }): ReactNode {
  const file = usePlayerState(({ look }) => valueOf(spec, look.inputs) as SoundSource);
  const sound = useMemo(() => ({ file }), [file]);
  const analysed = useAnalysis(file ?? undefined);
  const placed = usePlaced(sound, analysed);
  return (
    <SoundRow name={spec.label} analysed={analysed} {...across}>
      {placed && (
        <>
          <div className={styles.clip} style={placeSpan(across.view, 0, placesOf(placed).end)} />
          <SoundPicture placed={placed} analysis={analysed!.analysis!} {...across} />
        </>
      )}
    </SoundRow>
  );
}

/** A row under the ruler for the soundtrack, and one for each of these `audio` inputs. */
export default function SoundLanes({
  specs,
  ...across
}: Across & { specs: InputSpec[] }): ReactNode {
  const sound = usePlayerState(({ look }) => look.sound);
  return (
    <div className={styles.rows}>
      {sound && <SoundtrackRow sound={sound} {...across} />}
      {specs.map((spec) => (
        <InputRow key={spec.name} spec={spec} {...across} />
      ))}
    </div>
  );
}
