import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { useEffect, useRef } from "react";
import type { ReactNode, RefObject } from "react";
import { canFollow, followOf } from "../../src/design/look/follow.ts";
import { allKeys, removeTrack } from "../../src/design/look/key-edits.ts";
import { trackOf } from "../../src/design/look/keyframes.ts";
import type { Track } from "../../src/design/look/keyframes.ts";
import type { InputSpec } from "../../src/design/manifest/manifest.ts";
import { FollowLabel, FollowLane } from "../follow/follow-track.tsx";
import { strideOf } from "../shortcuts/commands.ts";
import { useCommands } from "../shortcuts/use-commands.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { PlayheadLine } from "../timeline/playhead-line.tsx";
import type { View } from "../timeline/view.ts";
import { IconButton } from "../ui/button.tsx";
import { clamp } from "../ui/clamp.ts";
import { commitKeyframes } from "./commit.ts";
import { keyBeside, Lane } from "./lane.tsx";
import styles from "./tracks.module.css";
import type { KeyEditor } from "./use-key-editor.ts";
import { useTrackPointer } from "./use-track-pointer.ts";

interface TracksProps {
  editor: KeyEditor;
  view: View;
  widthPx: number;
}

function useKeyHop(): (keys: readonly { frame: number }[], direction: number) => void {
  const player = usePlayer();
  return (keys, direction) => {
    const key = keyBeside(keys, player.store.getState().playhead, direction);
    if (key) player.seek(key.frame);
  };
}

/** For the list of tracks. It scrolls only the list: on a phone, the page has to stay where it is. */
function useNewTrackInSight(names: string[]): RefObject<HTMLDivElement | null> {
  const listRef = useRef<HTMLDivElement>(null);
  const known = useRef(names);
  useEffect(() => {
    const index = names.findIndex((name) => !known.current.includes(name));
    known.current = names;
    if (index < 0) return;
    const list = listRef.current!;
    const row = list.lastElementChild!.children[index] as HTMLElement;
    const bottom = row.offsetTop + row.offsetHeight;
    list.scrollTop = clamp(list.scrollTop, bottom - list.clientHeight, row.offsetTop);
  }, [names]);
  return listRef;
}

function TrackLabel(props: { spec: InputSpec; track: Track; editor: KeyEditor }): ReactNode {
  const { spec, track, editor } = props;
  const player = usePlayer();
  const hop = useKeyHop();
  const remove = (): void =>
    commitKeyframes(player, removeTrack(player.store.getState().look.keyframes, spec.name));
  const small = { tipSide: "beside" } as const;
  return (
    <div className={styles.label}>
      <button
        type="button"
        title="Select its keys"
        onClick={() => editor.select(allKeys({ [spec.name]: track }))}
      >
        {spec.label}
      </button>
      <IconButton icon={X} label={`Remove the keys of ${spec.label}`} {...small} onClick={remove} />
      <IconButton
        icon={ChevronLeft}
        label={`Previous key of ${spec.label}`}
        {...small}
        onClick={() => hop(track, -1)}
      />
      <IconButton
        icon={ChevronRight}
        label={`Next key of ${spec.label}`}
        {...small}
        onClick={() => hop(track, 1)}
      />
    </div>
  );
}

/** A row under the ruler for each input that has keys or follows. */
export function Tracks({ editor, view, widthPx }: TracksProps): ReactNode {
  const specs = usePlayerState((state) => state.manifest?.inputs) ?? [];
  const follows = usePlayerState((state) => state.look.follow);
  const { handlers, marquee } = useTrackPointer(editor, view, widthPx);
  const hop = useKeyHop();
  const { tracks, selected } = editor;
  const rows = specs.flatMap((spec) => {
    const track = trackOf(tracks, spec.name);
    const follow = canFollow(spec) ? followOf(follows, spec.name) : undefined;
    return track || follow ? [{ spec, track, follow }] : [];
  });
  const listRef = useNewTrackInSight(rows.map(({ spec }) => spec.name));
  const inOrder = (): { frame: number }[] => allKeys(tracks).sort((a, b) => a.frame - b.frame);

  useCommands({
    previousKey: () => hop(inOrder(), -1),
    nextKey: () => hop(inOrder(), 1),
    selectAllKeys: () => editor.select(allKeys(tracks)),
    ...(editor.isLatestCopy && { pasteKeys: editor.paste }),
    ...(selected.length > 0 && {
      copyKeys: editor.copy,
      deleteKeys: editor.remove,
      deselectKeys: () => editor.select([]),
      nudgeKeysBack: (event) => editor.nudge(-strideOf(event)),
      nudgeKeysForward: (event) => editor.nudge(strideOf(event)),
    }),
  });

  return (
    <div ref={listRef} className={styles.tracks}>
      <div className={styles.labels}>
        {rows.map(({ spec, track, follow }) =>
          track ? (
            <TrackLabel key={spec.name} {...{ spec, track, editor }} />
          ) : (
            <FollowLabel key={spec.name} spec={spec} follow={follow!} />
          ),
        )}
      </div>
      <div className={styles.lanes} style={{ width: widthPx }} {...handlers}>
        {rows.map(({ spec, track, follow }) =>
          track ? (
            <Lane key={spec.name} {...{ spec, track, view, editor }} />
          ) : (
            <FollowLane key={spec.name} spec={spec} follow={follow!} view={view} />
          ),
        )}
        <PlayheadLine view={view} widthPx={widthPx} />
        {marquee && <div className={styles.marquee} style={marquee} />}
      </div>
    </div>
  );
}
