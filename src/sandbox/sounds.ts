import { soundtrackFrames, sourceKey } from "../design/look/soundtrack.ts";
import type { SoundSource } from "../design/look/soundtrack.ts";
import type { FollowContext } from "../design/look/follow-curve.ts";
import type { Look } from "../design/look/look.ts";
import { ProblemError, toProblem } from "../design/problems/problem.ts";
import type { SoundAnalysis } from "../design/sound/analysis.ts";
import type { Sound } from "../design/sound/sound.ts";
import type { SandboxMessage, SoundAnswer } from "../protocol/messages.ts";

/** What a look's soundtrack means for the frames. */
export interface SoundtrackEffect extends Pick<FollowContext, "level"> {
  /** The length of a still. */
  frames: number | undefined;
}

const NO_SOUNDTRACK: SoundtrackEffect = { frames: undefined, level: null };
const MOST_ANALYSES = 16;

/** The host decodes and analyses each sound once, for all its sandboxes. This asks it. */
export class Sounds {
  readonly #post: (message: SandboxMessage) => void;
  readonly #waiting = new Map<number, (answer: SoundAnswer) => void>();
  readonly #analyses = new Map<string, SoundAnalysis>();
  readonly #opened = new WeakMap<SoundAnalysis, Sound>();
  #lastId = 0;

  constructor(post: (message: SandboxMessage) => void) {
    this.#post = post;
  }

  receive(id: number, answer: SoundAnswer): void {
    this.#waiting.get(id)?.(answer);
    this.#waiting.delete(id);
  }

  /** With another design come another frame rate and other static files. */
  forget(): void {
    this.#analyses.clear();
  }

  /** What an `audio` input gives the handler. */
  async open(source: SoundSource, frameRate: number): Promise<Sound> {
    const [analysis, { createSound }] = await Promise.all([
      this.#analysis(source),
      import("../design/sound/create-sound.ts"),
    ]);
    if (!this.#opened.has(analysis)) this.#opened.set(analysis, createSound(analysis, frameRate));
    return this.#opened.get(analysis)!;
  }

  /** A file that cannot be read gets a notice, and the picture goes on without it. An export refuses it first. */
  async soundtrack(
    { sound, follow = {} }: Look,
    frameRate: number,
    notify: (text: string) => void,
  ): Promise<SoundtrackEffect> {
    const isFollowed = Object.values(follow).some(({ source }) => source === "sound");
    if (!sound) {
      if (isFollowed)
        notify(
          "An input follows the sound, but there is no soundtrack, so it stays still. Add a sound.",
        );
      return NO_SOUNDTRACK;
    }
    try {
      if (!isFollowed) {
        const { duration } = await this.#ask(sound.file, false);
        return { frames: soundtrackFrames(sound, duration, frameRate), level: null };
      }
      const analysis = await this.#analysis(sound.file);
      const { soundtrackLevel } = await import("../design/sound/sound-meter.ts");
      const frames = soundtrackFrames(sound, analysis.duration, frameRate);
      return { frames, level: soundtrackLevel(analysis, sound, frameRate) };
    } catch (error) {
      notify(toProblem(error).headline);
      return NO_SOUNDTRACK;
    }
  }

  async #analysis(source: SoundSource): Promise<SoundAnalysis> {
    const key = sourceKey(source);
    const analysis = this.#analyses.get(key) ?? (await this.#ask(source, true)).analysis!;
    if (this.#analyses.size === MOST_ANALYSES && !this.#analyses.has(key)) this.forget();
    this.#analyses.set(key, analysis);
    return analysis;
  }

  async #ask(
    source: SoundSource,
    wantsAnalysis: boolean,
  ): Promise<Exclude<SoundAnswer, { error: string }>> {
    const id = ++this.#lastId;
    const answer = await new Promise<SoundAnswer>((resolve) => {
      this.#waiting.set(id, resolve);
      this.#post({ type: "sound", id, source, wantsAnalysis });
    });
    if ("error" in answer) throw new ProblemError({ headline: answer.error });
    return answer;
  }
}
