import { SAMPLE_RATE } from "../../../design/sound/clip.ts";
import type { Clip, Playing } from "../../../design/sound/clip.ts";
import { toProblem } from "../../../design/problems/problem.ts";
import type { Composition } from "../../composition.ts";
import { lookClips, Mixer } from "../../sound/index.ts";
import { sourceKey } from "../../../design/look/soundtrack.ts";
import { openSoundFile } from "../../sound/sound-file.ts";
import { addNotice } from "../state.ts";
import type { PlayerState, PlayerStore } from "../state.ts";
import { ElementSounds } from "./element-sounds.ts";
import { Speaker } from "./speaker.ts";

function fingerprint(clips: readonly Clip[]): string {
  return JSON.stringify(clips.map((clip) => ({ ...clip, source: sourceKey(clip.source) })));
}

/** Keeps the speaker supplied with the mix of a preview, and says in the store whether there is one. */
export class SoundPlayer {
  readonly #store: PlayerStore;
  readonly #onChange: () => void;
  readonly #elements = new ElementSounds();
  readonly #stopWatching: () => void;
  #composition: Composition;
  #mixer: Mixer;
  #speaker: Speaker | null = null;
  #clips: readonly Clip[] = [];
  /** The store forgets the length with each edit, until it is found again. The loop must not. */
  #length: number | null;
  #updates = 0;
  #hasFailed = false;
  #isClosed = false;

  /** `onChange` is called when `isOn` may have changed. */
  constructor(store: PlayerStore, composition: Composition, onChange: () => void) {
    this.#store = store;
    this.#onChange = onChange;
    this.#composition = composition;
    this.#mixer = new Mixer(composition);
    this.#length = store.getState().length;
    this.#stopWatching = store.subscribe(({ length, isEndless, isMuted }, before) => {
      if (isMuted !== before.isMuted) this.#publish();
      if (length === this.#length || (length === null && !isEndless)) return;
      this.#length = length;
      void this.#update();
    });
    void this.#update();
  }

  /** There is something to hear, and it may be played. */
  get isOn(): boolean {
    const { sound, isMuted } = this.#store.getState();
    return sound === "ready" && !isMuted && !document.hidden;
  }

  get isPlaying(): boolean {
    return this.#speaker?.isPlaying ?? false;
  }

  adopt(composition: Composition): void {
    const before = this.#composition;
    this.#composition = composition;
    this.#hasFailed = false;
    this.#elements.doubt();
    if (composition.bundle !== before.bundle) {
      this.#mixer.close();
      this.#mixer = new Mixer(composition);
      this.#elements.forget();
      this.#clips = [];
    }
    const { look } = composition;
    const { keyed, length } = this.#store.getState();
    const soundSetsLength = keyed?.kind === "still" && look.sound !== before.look.sound;
    if (look.frames !== before.look.frames || soundSetsLength) this.#length = length;
    void this.#update();
  }

  /** What the design's elements play in the frame that was just shown. */
  hear(frame: number, playing: readonly Playing[]): void {
    const { frameRate } = this.#composition.manifest;
    if (this.#elements.note(frame / frameRate, playing)) void this.#update();
  }

  /** Plays from the playhead, or goes on. Gives the frame that is heard now; null after the last. */
  play({ playhead, range, isLooping }: PlayerState): number | null {
    const { start, end } = range ?? { start: 0, end: this.#length ?? Infinity };
    const bounds = { start: this.#sampleOf(start), end: this.#sampleOf(end), isLooping };
    const sample = this.#speaker!.play(this.#sampleOf(playhead), bounds);
    if (sample === null) return null;
    // A frame's first sample was rounded, perhaps down.
    return Math.floor(((sample + 0.5) * this.#composition.manifest.frameRate) / SAMPLE_RATE);
  }

  stop(): void {
    this.#speaker?.stop();
  }

  allow(): void {
    this.#speaker?.allow();
  }

  scrub(frame: number): void {
    if (this.isOn) this.#speaker!.scrub(this.#sampleOf(frame));
  }

  close(): void {
    this.#isClosed = true;
    this.#stopWatching();
    this.#speaker?.close();
    this.#mixer.close();
  }

  #sampleOf(frame: number): number {
    return Math.round((frame * SAMPLE_RATE) / this.#composition.manifest.frameRate);
  }

  /** Without those of videos that have no sound. */
  async #elementClips(): Promise<Clip[]> {
    const { clips } = this.#elements;
    const files = clips.map(({ source }) => openSoundFile(this.#composition, source));
    return (await Promise.all(files)).flatMap((file, index) => (file ? [clips[index]!] : []));
  }

  async #update(): Promise<void> {
    const update = ++this.#updates;
    try {
      const own = await lookClips(this.#composition, this.#length);
      const clips = [...own, ...(await this.#elementClips())];
      if (update !== this.#updates) return;
      if (fingerprint(clips) !== fingerprint(this.#clips)) this.#speaker?.remix();
      this.#clips = clips;
      this.#publish();
    } catch (error) {
      if (update === this.#updates) this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    if (this.#isClosed) return;
    const { headline, detail = "" } = toProblem(error);
    addNotice(this.#store, `The preview is silent. ${headline} ${detail}`.trim());
    this.#hasFailed = true;
    this.#publish();
  }

  #publish(): void {
    if (this.#isClosed) return;
    const hasSound = this.#clips.length > 0 && !this.#hasFailed;
    if (hasSound && !this.#store.getState().isMuted) {
      this.#speaker ??= new Speaker({
        read: (sample, count) => this.#mixer.read(this.#clips, sample, count),
        onChange: () => this.#publish(),
        onError: (error) => this.#fail(error),
      });
    }
    const sound = !hasSound ? "none" : this.#speaker?.isAllowed ? "ready" : "blocked";
    if (sound !== this.#store.getState().sound) this.#store.setState({ sound });
    if (!this.isOn) this.stop();
    this.#onChange();
  }
}
