import { useMemo, useRef, useState } from "react";
import type { ReactNode } from "react";
import { fieldOf, itemsOf, storeItems } from "../../../src/design/inputs/list.ts";
import type { Box } from "../../../src/design/inputs/places.ts";
import type { Size } from "../../../src/design/limits.ts";
import { trackOf } from "../../../src/design/look/keyframes.ts";
import type { InputSpec } from "../../../src/design/manifest/manifest.ts";
import { shownValue } from "../../../src/host/player/edits.ts";
import { useInputState } from "../../inputs/use-input-state.ts";
import { beginGesture } from "../../keyframes/gesture.tsx";
import { usePlayer, usePlayerState } from "../../session/player-context.ts";
import { isFreePlace } from "../stage-view.ts";
import { NO_LINES, PICTURE_LINES } from "./geometry.ts";
import { Handle } from "./handle.tsx";
import styles from "./handles.module.css";
import { KeyPath } from "./key-path.tsx";
import { percent, readPlace, writePlace } from "./place-values.ts";
import type { PlaceType } from "./place-values.ts";
import { HandleLayerContext } from "./use-place-drag.ts";
import type { HandleLayer } from "./use-place-drag.ts";

interface HandlesProps {
  specs: InputSpec[];
  picture: Size;
  /** The picture's size on the screen. */
  screen: Size;
  /** Handles snap to the edges of these too. */
  guides: Box[];
}

/** More would hide the picture. The inspector has them all. */
const MOST_ITEMS = 100;

function ItemHandles({ spec }: { spec: InputSpec }): ReactNode {
  const player = usePlayer();
  const items = itemsOf(usePlayerState((state) => shownValue(spec, state))) ?? [];
  const hasFields = Array.isArray(spec.of);
  const fields = [spec.of!].flat().filter(isFreePlace);

  return items.slice(0, MOST_ITEMS).flatMap((item, index) =>
    fields.map((field) => {
      const type = field.type as PlaceType;
      const box = readPlace(type, hasFields ? fieldOf(item, field) : (item ?? field.default));
      function onChange(moved: Box): void {
        const value = writePlace(type, moved);
        const changed = hasFields ? { ...(item as object), [field.name]: value } : value;
        player.setValues({ [spec.name]: storeItems(items.with(index, changed)) });
      }
      const label = `${spec.label} ${index + 1}${fields.length > 1 ? `, ${field.label}` : ""}`;
      const key = `${index} ${field.name}`;
      return box && <Handle key={key} type={type} label={label} box={box} onChange={onChange} />;
    }),
  );
}

function InputHandle({ spec, isRefused }: { spec: InputSpec; isRefused: boolean }): ReactNode {
  const player = usePlayer();
  const type = spec.type as PlaceType;
  const box = readPlace(
    type,
    usePlayerState((state) => shownValue(spec, state)),
  );

  function onChange(moved: Box): void {
    const value = writePlace(type, moved);
    if (value !== shownValue(spec, player.store.getState()))
      player.setValues({ [spec.name]: value });
  }

  if (!box) return null;
  return (
    <Handle
      type={type}
      label={spec.label}
      box={box}
      isRefused={isRefused}
      onChange={onChange}
      onBegin={() => beginGesture(player)}
    />
  );
}

function InputHandles({ spec, screen }: { spec: InputSpec; screen: Size }): ReactNode {
  const { error, isEditable } = useInputState(spec);
  const track = usePlayerState(({ look }) => trackOf(look.keyframes, spec.name));
  if (!isEditable) return null;
  if (spec.of) return <ItemHandles spec={spec} />;
  return (
    <>
      {track && spec.type === "point" && <KeyPath spec={spec} track={track} screen={screen} />}
      <InputHandle spec={spec} isRefused={error !== null} />
    </>
  );
}

/** Fills the picture's place on the stage. */
export default function Handles({ specs, picture, screen, guides }: HandlesProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const [snapped, showSnapped] = useState(NO_LINES);
  const layer = useMemo(
    (): HandleLayer => ({
      picture,
      measure: () => ref.current!.getBoundingClientRect(),
      magnets: {
        x: [...new Set([...PICTURE_LINES.x, ...guides.flatMap(({ x, width }) => [x, x + width])])],
        y: [
          ...new Set([...PICTURE_LINES.y, ...guides.flatMap(({ y, height }) => [y, y + height])]),
        ],
      },
      showSnapped,
    }),
    [picture, guides],
  );

  return (
    <div ref={ref} className={styles.layer}>
      {snapped.x.map((x) => (
        <i key={x} className={styles.upright} style={{ left: percent(x) }} data-testid="snap" />
      ))}
      {snapped.y.map((y) => (
        <i key={y} className={styles.level} style={{ top: percent(y) }} data-testid="snap" />
      ))}
      <HandleLayerContext value={layer}>
        {specs.map((spec) => (
          <InputHandles key={`${spec.type} ${spec.name}`} spec={spec} screen={screen} />
        ))}
      </HandleLayerContext>
    </div>
  );
}
