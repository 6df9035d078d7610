import { EMPTY_LOOK } from "../../../design/look/look.ts";
import type { Look } from "../../../design/look/look.ts";
import { unpackLook } from "../../../design/look/look-link.ts";
import { toProblem } from "../../../design/problems/problem.ts";
import type { Problem } from "../../../design/problems/problem.ts";
import { NO_STATUS } from "../../../protocol/web-player.ts";
import type {
  PageMessage,
  PlayerEvent,
  PlayerStatus,
  Source,
  WishMessage,
} from "../../../protocol/web-player.ts";
import type { Project } from "../../project.ts";
import { messageOf, Showing } from "./showing.ts";
import type { Conditions } from "./showing.ts";
import { noSuch, packedLookIn } from "./source-look.ts";

type StoredLook = Look & { design?: string };

/** Acts on the element's wishes, and reports how things stand. */
export class PlayerPage {
  readonly #project: Project;
  readonly #post: (message: PageMessage) => void;
  readonly #conditions: Conditions = {
    isLooping: false,
    isMuted: false,
    isInSight: true,
    isPaused: true,
  };
  #showing: Showing | null = null;
  /** The latest; an earlier one that is still being read is dropped. */
  #source: Source | null = null;
  #unpacked: { text: string; look: Promise<StoredLook> } | null = null;
  /** A seek that waits for a design. */
  #frame: number | null = null;
  #isOpening = false;
  #lastId = 0;
  #events: PlayerEvent[] | null = null;

  constructor(project: Project, post: (message: PageMessage) => void) {
    this.#project = project;
    this.#post = post;
  }

  take({ id, source, frame, allowsSound, ...conditions }: WishMessage): void {
    this.#lastId = id;
    this.#frame = frame ?? this.#frame;
    Object.assign(this.#conditions, conditions);
    if (source) void this.#open(source);
    if (!this.#isOpening) this.#follow();
    if (allowsSound) this.#showing?.allowSound();
  }

  #follow(): void {
    if (this.#showing) {
      this.#showing.follow(this.#frame);
      this.#frame = null;
    }
    this.#report();
  }

  async #open(source: Source): Promise<void> {
    this.#source = source;
    this.#isOpening = true;
    try {
      const stored = await this.#lookIn(source.look);
      const design = source.design || stored.design;
      if (source !== this.#source) return;
      if (design !== this.#showing?.design) this.#close();
      if (!design) return;
      this.#showing ??= new Showing({
        project: this.#project,
        design,
        conditions: this.#conditions,
        onChange: (event) => this.#report(event),
        explain: (problem) => this.#explain(design, problem),
      });
      this.#showing.setLook(stored, source);
    } finally {
      if (source === this.#source) {
        this.#isOpening = false;
        this.#follow();
      }
    }
  }

  #close(): void {
    this.#showing?.close();
    this.#showing = null;
  }

  /** A look that cannot be read is reported once, and the design is shown without it. */
  #lookIn(text: string): Promise<StoredLook> {
    if (!text) return Promise.resolve(EMPTY_LOOK);
    if (this.#unpacked?.text === text) return this.#unpacked.look;
    const look = unpackLook(packedLookIn(text)).catch((error: unknown) => {
      this.#report({ type: "error", message: messageOf(toProblem(error)) });
      return EMPTY_LOOK;
    });
    this.#unpacked = { text, look };
    return look;
  }

  /** A server's 404 for a design would else read as a lost connection. */
  async #explain(design: string, problem: Problem): Promise<string> {
    const info = await this.#project.readInfo().catch(() => null);
    const isKnown = info?.designs.includes(design) ?? true;
    return isKnown ? messageOf(problem) : noSuch("design", design, info!.designs);
  }

  /** One message tells of all that a task has changed. */
  #report(event?: PlayerEvent): void {
    if (!this.#events) {
      queueMicrotask(() => {
        const [events, id] = [this.#events!, this.#isOpening ? -1 : this.#lastId];
        this.#events = null;
        this.#post({ type: "report", id, status: this.#status(), events });
      });
    }
    this.#events ??= [];
    if (event) this.#events.push(event);
  }

  #status(): PlayerStatus {
    const { isPaused } = this.#conditions;
    return this.#showing?.status ?? { ...NO_STATUS, frame: this.#frame ?? 0, isPaused };
  }
}
