import { useMemo } from "react";
import type { ReactNode } from "react";
import { usableFollows } from "../../src/design/look/follow.ts";
import { keyableTracks } from "../../src/design/look/keyframes.ts";
import { listMisfits } from "../../src/design/look/look-fit.ts";
import type { Manifest } from "../../src/design/manifest/manifest.ts";
import { usePlayer, usePlayerState } from "../session/player-context.ts";
import { Button } from "../ui/button.tsx";
import styles from "./unused-values.module.css";

/** What the look holds that the design, as it is today, cannot use. */
export function UnusedValues({ manifest }: { manifest: Manifest }): ReactNode {
  const player = usePlayer();
  const setAside = usePlayerState((state) => state.look.setAside);
  const keyframes = usePlayerState((state) => state.look.keyframes);
  const follow = usePlayerState((state) => state.look.follow);
  const misfits = useMemo(
    () => listMisfits(manifest, { inputs: setAside ?? {}, keyframes, follow }),
    [manifest, setAside, keyframes, follow],
  );
  if (misfits.length === 0) return null;

  const discard = (): void =>
    player.edit({
      setAside: {},
      keyframes: keyableTracks(manifest, keyframes),
      follow: usableFollows(manifest, follow),
    });
  return (
    <section className={styles.unused}>
      <header>
        <h3>Kept, but not in use</h3>
        <Button variant="quiet" onClick={discard}>
          Discard
        </Button>
      </header>
      <ul>
        {misfits.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </section>
  );
}
