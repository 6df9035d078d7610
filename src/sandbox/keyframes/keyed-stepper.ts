import { longestPeriod } from "../../design/look/follow.ts";
import { lastKeyFrame, whyKeysAreIdle } from "../../design/look/keyframes.ts";
import type { Look } from "../../design/look/look.ts";
import type { Size } from "../../design/limits.ts";
import type { KeyedKind, Outcome, Requests } from "../../protocol/requests.ts";
import { digest } from "../export/pixels.ts";
import type { LoadedDesign } from "../design-loader.ts";
import type { RunOptions } from "../stepper/run-options.ts";
import { Stepper } from "../stepper/stepper.ts";
import { classify } from "./classify.ts";
import type { Sliced, Target } from "./classify.ts";
import type { KeyedInputs } from "./keyed-inputs.ts";

type Request = Requests["reach"];

/** Each design's last kind, so that dragging a key does not classify it again at each step. */
const findings = new WeakMap<LoadedDesign, { inputsKey: string; kind: KeyedKind }>();

/**
 * The stepper of a look with keys, Follow, a soundtrack or a length. A `continuous` design runs once, and sees the values change
 * on its `inputs`. A `still` or `pure` one is set up anew with the values of each frame.
 */
export class KeyedStepper extends Stepper {
  readonly #options: RunOptions;
  readonly #scale: number;
  readonly #keyed: KeyedInputs;
  readonly #stillLength: number;
  readonly #lastKeyFrame: number;
  readonly #follow: Look["follow"];
  #kind: KeyedKind | null = null;
  #classifying: Sliced<KeyedKind> | null = null;
  #budgetMs = 0;
  /** Of a pure design: how many frames are known to exist, and how many do. */
  #knownFrames = 0;
  #length: number | null = null;
  #firstPicture: (Size & { frame: number }) | null = null;
  #hasMoved = false;

  constructor(
    options: RunOptions,
    cacheBytes: number,
    { keyframes, frames, follow }: Pick<Look, "keyframes" | "frames" | "follow">,
  ) {
    const own = { ...options };
    super(own, cacheBytes);
    this.#options = own;
    this.#scale = options.scale;
    this.#keyed = options.keyed;
    this.#follow = follow;
    this.#lastKeyFrame = lastKeyFrame(keyframes);
    this.#stillLength = frames ?? Math.max(this.#lastKeyFrame + 1, longestPeriod(follow));
  }

  override async reach(request: Request): Promise<Outcome> {
    this.#budgetMs = request.budgetMs;
    if (request.tracks) this.#keyed.replaceTracks(request.tracks);
    const kind = this.#kind ?? (await this.#classify(request.frame));
    if (typeof kind !== "string") return kind;
    const outcome = await this.#reachAs(kind, request);
    if (outcome.status !== "frame") return outcome;
    if (outcome.size) this.#watchSize(request.frame, outcome.size);
    const unread = kind === "continuous" ? this.#findUnread(request) : [];
    const cached = kind === "continuous" ? outcome.cached : [];
    return { ...outcome, isStill: false, cached, keyed: { kind, unread } };
  }

  /** The kind, or the `partial` outcome of one more slice of the search for it. */
  async #classify(frame: number): Promise<KeyedKind | Outcome> {
    const { design, inputs, seed } = this.#options;
    const keyed = this.#keyed;
    const names = keyed.inputs.map(({ spec }) => spec.name);
    const inputsKey = JSON.stringify([inputs, seed, names, keyed.valuesAt(0)]);
    const last = findings.get(design);
    if (last?.inputsKey === inputsKey) return (this.#kind = last.kind);

    // A larger picture may come in tiles, and one tile need not show the design's state.
    this.#options.scale = Math.min(1, this.#scale);
    const search = (this.#classifying ??= classify(
      {
        manifest: design.manifest,
        keyed,
        reach: (target, pinnedFrame) => this.#reachInSlices(target, pinnedFrame),
        digest: () => digest(this.picture!).finally(() => this.forgetPictures()),
        hasJumped: () => this.hasJumped,
        restart: () => super.restart(),
      },
      !last || last.kind === "still" ? frame : null,
    ));
    // After an error the search starts again.
    this.#classifying = null;
    const step = await search.next();
    if (!step.done) {
      this.#classifying = search;
      return step.value;
    }
    findings.set(design, { inputsKey, kind: step.value });
    if (this.#scale > 1) this.restart();
    this.#options.scale = this.#scale;
    return (this.#kind = step.value);
  }

  async *#reachInSlices(target: Target, pinnedFrame: number | null): Sliced<Outcome> {
    for (;;) {
      const outcome = await this.#reachWith(pinnedFrame, {
        ...target,
        samples: 1,
        budgetMs: this.#budgetMs,
      });
      if (outcome.status !== "partial") return outcome;
      yield outcome;
    }
  }

  /** The run goes on for as long as the values that it was set up with are right. */
  #reachWith(pinnedFrame: number | null, request: Request): Promise<Outcome> {
    const keyed = this.#keyed;
    const before = keyed.pinnedFrame;
    const isAlike =
      before !== null &&
      pinnedFrame !== null &&
      keyed.differingBetween(before, pinnedFrame).length === 0 &&
      !keyed.smearsAt(before) &&
      !keyed.smearsAt(pinnedFrame);
    const stillFrame = (this.#kind ?? "still") === "still" ? (pinnedFrame ?? 0) : 0;
    const hasFootageMoved = this.usesMedia && stillFrame !== (this.#options.stillFrame ?? 0);
    if ((before !== pinnedFrame && !isAlike) || hasFootageMoved) super.restart();
    this.#options.stillFrame = stillFrame;
    keyed.pinnedFrame = pinnedFrame;
    return super.reach(request);
  }

  async #reachAs(kind: KeyedKind, request: Request): Promise<Outcome> {
    const { frame, use } = request;
    if (kind === "continuous") return this.#reachWith(null, request);
    if (kind === "pure") return this.#reachPure(request);
    if (frame >= this.#stillLength) return { status: "end", length: this.#stillLength };
    // A still's length needs no picture, so whichever is at hand will do, unless it has sound.
    return this.#reachWith(
      use === "count" && !this.usesMedia ? this.#keyed.pinnedFrame : frame,
      request,
    );
  }

  async #reachPure(request: Request): Promise<Outcome> {
    const { frame, seek, use } = request;
    if (this.#length !== null && frame >= this.#length) {
      return { status: "end", length: this.#length };
    }
    // A jump does not show whether the design has ended on the way there.
    const mustCount = use === "hold" && seek === "replay" && frame > this.#knownFrames;
    if (use === "count" || mustCount) {
      const counted = await this.#reachWith(null, { ...request, use: "count" });
      if (counted.status === "end") this.#length = counted.length;
      if (counted.status === "frame") this.#knownFrames = Math.max(this.#knownFrames, frame + 1);
      if (use === "count" || counted.status !== "frame") return counted;
    }
    const outcome = await this.#reachWith(frame, { ...request, seek: "direct" });
    if (outcome.status === "partial" || frame > this.#knownFrames) return outcome;
    if (outcome.status === "end") return { status: "end", length: (this.#length = frame) };
    const run = await this.runAfterStep(request.budgetMs);
    if (!run) return { status: "partial", reached: frame };
    this.#knownFrames = Math.max(this.#knownFrames, frame + 1);
    if (run.lastFrame === frame) this.#length = frame + 1;
    return outcome;
  }

  #findUnread({ frame, use }: Request): string[] {
    this.#hasMoved ||= frame > 0;
    const unread = this.#hasMoved ? this.#keyed.unread : [];
    // An export has no state to show a warning from, so it gets a notice once the keys have passed.
    if (use === "hold" && frame >= this.#lastKeyFrame && unread.length > 0) {
      this.#options.notify(whyKeysAreIdle(unread, this.#follow));
    }
    return unread.map(({ name }) => name);
  }

  #watchSize(frame: number, size: Size): void {
    const first = (this.#firstPicture ??= { ...size, frame });
    if (size.width === first.width && size.height === first.height) return;
    const labels = this.#keyed.differingBetween(first.frame, frame).map(({ label }) => label);
    if (labels.length === 0) return;
    this.#options.notify(
      `The picture changes size with the keys of ${labels.join(" or ")}, but every frame of a video has the same size. Remove those keys.`,
    );
  }
}
