import type { Playing } from "../../../design/sound/clip.ts";
import { hasSound } from "../../../design/sound/look-sounds.ts";
import type { Composition } from "../../composition.ts";
import { addNotice } from "../state.ts";
import type { PlayerStore } from "../state.ts";
import type { SoundPlayer } from "./sound-player.ts";

/** Fetches the code that plays sound when a preview first has some. */
export class LazySound {
  /** Null until then. */
  player: SoundPlayer | null = null;

  readonly #store: PlayerStore;
  readonly #onChange: () => void;
  #composition: Composition | null = null;
  #heard: Parameters<SoundPlayer["hear"]> | null = null;
  #isRequested = false;

  constructor(store: PlayerStore, onChange: () => void) {
    this.#store = store;
    this.#onChange = onChange;
  }

  adopt(composition: Composition): void {
    this.#composition = composition;
    this.player?.adopt(composition);
    if (hasSound(composition.manifest, composition.look)) this.#request();
  }

  hear(frame: number, playing: readonly Playing[]): void {
    this.#heard = [frame, playing];
    this.player?.hear(frame, playing);
    if (playing.length > 0) this.#request();
  }

  close(): void {
    this.player?.close();
    this.player = this.#composition = null;
  }

  #request(): void {
    if (this.#isRequested) return;
    this.#isRequested = true;
    import("./sound-player.ts").then(
      ({ SoundPlayer }) => {
        if (!this.#composition) return;
        this.player = new SoundPlayer(this.#store, this.#composition, this.#onChange);
        if (this.#heard) this.player.hear(...this.#heard);
      },
      () => addNotice(this.#store, "The code that plays sound did not load. Reload the page."),
    );
  }
}
