import { Activity, Music, Waves } from "lucide-react";
import { useId } from "react";
import type { ReactNode, RefObject } from "react";
import {
  followOf,
  MOST_RELEASE_SECONDS,
  whySizeCannotFollow,
} from "../../src/design/look/follow.ts";
import type { Follow } from "../../src/design/look/follow.ts";
import { trackOf } from "../../src/design/look/keyframes.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { shownValue, withFollow } from "../../src/host/player/edits.ts";
import { numberOf, stepOf } from "../inputs/number-steps.ts";
import rowStyles from "../inputs/setting-row.module.css";
import { SettingRow } from "../inputs/setting-row.tsx";
import { changesSize } from "../keyframes/size-trial.ts";
import { say } from "../session/messages.tsx";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { chooseSound } from "../sound/add-sound.ts";
import { useSteadyLength } from "../transport/use-steady-length.ts";
import { Button } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";
import { Select } from "../ui/select.tsx";
import { bandName, BANDS, firstEnds, firstFollow, SOURCES } from "./follow-choices.ts";
import type { Source } from "./follow-choices.ts";
import styles from "./follow.module.css";

interface FollowPickerProps {
  spec: InputSpec;
  triggerRef: RefObject<HTMLElement | null>;
  placement: "bottom end" | "top start";
  onClose: () => void;
}

interface FieldsProps<Which extends Source> {
  follow: Extract<Follow, { source: Which }>;
  onChange: (follow: Follow) => void;
}

const ICONS = { sound: Music, wave: Waves, noise: Activity };
const AUDIBLE_HZ = [20, 20_000] as const;

function SoundFields({ follow, onChange }: FieldsProps<"sound">): ReactNode {
  const player = usePlayer();
  const id = useId();
  const hasSound = usePlayerState(({ look }) => look.sound !== undefined);
  const name = bandName(follow.band);
  const [low, high] = follow.band ?? AUDIBLE_HZ;
  const hertz = { unit: "Hz", step: 10 };
  return (
    <>
      <div className={rowStyles.setting}>
        <label htmlFor={id}>Band</label>
        <Select
          id={id}
          value={name ?? ""}
          onChange={({ target }) => onChange({ ...follow, band: BANDS[target.value] })}
        >
          {Object.keys(BANDS).map((each) => (
            <option key={each}>{each}</option>
          ))}
          {name === undefined && <option value="">Custom</option>}
        </Select>
      </div>
      <SettingRow
        label="Lowest"
        {...hertz}
        min={0}
        max={high - 1}
        value={low}
        onChange={(to) => onChange({ ...follow, band: [to, high] })}
      />
      <SettingRow
        label="Highest"
        {...hertz}
        min={low + 1}
        value={high}
        onChange={(to) => onChange({ ...follow, band: [low, to] })}
      />
      <SettingRow
        label="Release"
        unit="s"
        {...{ min: 0, max: MOST_RELEASE_SECONDS, step: 0.01 }}
        value={follow.release ?? 0}
        onChange={(release) => onChange({ ...follow, release })}
      />
      {!hasSound && (
        <div className={styles.note}>
          <p>There is no soundtrack to follow yet.</p>
          <Button onClick={() => chooseSound(player)}>Choose one</Button>
        </div>
      )}
    </>
  );
}

function PeriodFields({ follow, onChange }: FieldsProps<"wave" | "noise">): ReactNode {
  return (
    <>
      <SettingRow
        label="Period"
        unit="frames"
        min={1}
        step={1}
        value={follow.period}
        onChange={(period) => onChange({ ...follow, period })}
      />
      {follow.source === "wave" && (
        <SettingRow
          label="Phase"
          {...{ min: 0, max: 1, step: 0.01, slider: true }}
          value={follow.phase ?? 0}
          onChange={(phase) => onChange({ ...follow, phase })}
        />
      )}
    </>
  );
}

export default function FollowPicker({ spec, onClose, ...place }: FollowPickerProps): ReactNode {
  const player = usePlayer();
  const follow = usePlayerState(({ look }) => followOf(look.follow, spec.name));
  const hasKeys = usePlayerState(({ look }) => trackOf(look.keyframes, spec.name) !== undefined);
  const steadyLength = useSteadyLength();
  const length = steadyLength === Infinity ? null : steadyLength;
  const set = (next: Follow | null): void =>
    player.edit(withFollow(player.store.getState(), spec.name, next));

  async function takeBackIfSized(): Promise<void> {
    if (!(await changesSize(player, spec))) return;
    set(null);
    onClose();
    say({ tone: "warning", headline: whySizeCannotFollow(spec) });
  }

  function choose(source: Source): void {
    if (source === follow?.source) return;
    const state = player.store.getState();
    const ends = follow ?? firstEnds(spec, numberOf(spec, shownValue(spec, state)));
    set(firstFollow(source, ends, { frameRate: state.manifest!.frameRate, length }));
    if (!follow) void takeBackIfSized();
  }

  const range = { min: spec.min, max: spec.max, step: stepOf(spec) };
  const ends = { ...range, slider: true };
  return (
    <Picker
      label={`What ${spec.label} follows`}
      {...place}
      className={rowStyles.settings}
      onClose={onClose}
    >
      <div className={styles.sources}>
        {(Object.keys(SOURCES) as Source[]).map((source) => (
          <Button
            key={source}
            icon={ICONS[source]}
            variant="quiet"
            aria-pressed={source === follow?.source}
            onClick={() => choose(source)}
          >
            {SOURCES[source]}
          </Button>
        ))}
      </div>
      {follow ? (
        <>
          <SettingRow
            label="From"
            {...ends}
            value={follow.from}
            onChange={(from) => set({ ...follow, from })}
          />
          <SettingRow
            label="To"
            {...ends}
            value={follow.to}
            onChange={(to) => set({ ...follow, to })}
          />
          {follow.source === "sound" ? (
            <SoundFields follow={follow} onChange={set} />
          ) : (
            <PeriodFields follow={follow} onChange={set} />
          )}
          <div className={rowStyles.actions}>
            <Button onClick={() => set(null)}>Stop following</Button>
          </div>
        </>
      ) : (
        <p className={styles.note}>
          {spec.label} can move by itself: with the soundtrack, back and forth, or at random.
          {hasKeys && " That takes the place of its keys."}
        </p>
      )}
    </Picker>
  );
}
