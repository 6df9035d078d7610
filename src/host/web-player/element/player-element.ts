import type { FramewrightPlayerElement } from "../../../../types/player.d.ts";
import { NO_STATUS } from "../../../protocol/web-player.ts";
import type { PlayerEvent, PlayerStatus, Source, Wishes } from "../../../protocol/web-player.ts";
import { Controls } from "./controls.ts";
import { PageLink } from "./page-link.ts";
import { plainData } from "./plain-data.ts";
import css from "./player.css?inline";
import { pageUrlFor } from "./studios.ts";

export const TAG = "framewright-player";

const TEXTS = ["design", "preset", "seed", "look"] as const;
const FLAGS = ["autoplay", "loop", "controls", "muted"] as const;
const SETTINGS = [...TEXTS, ...FLAGS, "inputs", "frame", "paused"] as const;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Not a style element, which a page's content security policy may forbid. */
function styleSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

function toEvent(event: PlayerEvent): Event {
  if (event.type === "frame") return new CustomEvent("frame", { detail: { frame: event.frame } });
  if (event.type === "error") return new ErrorEvent("error", { message: event.message });
  return new Event(event.type);
}

/** Its properties answer at once with what was set; the player's page then reports what came of it. */
export class PlayerElement extends HTMLElement implements FramewrightPlayerElement {
  static readonly observedAttributes = [...TEXTS, ...FLAGS];

  static {
    const reflect = (name: string, access: PropertyDescriptor & ThisType<HTMLElement>): unknown =>
      Object.defineProperty(this.prototype, name, { ...access, configurable: true });
    for (const name of TEXTS) {
      reflect(name, {
        get() {
          return this.getAttribute(name) ?? "";
        },
        set(text?: string | null) {
          if (text == null) this.removeAttribute(name);
          else this.setAttribute(name, text);
        },
      });
    }
    for (const name of FLAGS) {
      reflect(name, {
        get() {
          return this.hasAttribute(name);
        },
        // Some frameworks set a property to an attribute's empty text.
        set(isOn: unknown) {
          this.toggleAttribute(name, isOn === "" || !!isOn);
        },
      });
    }
  }

  declare design: string;
  declare preset: string;
  declare seed: string;
  declare look: string;
  declare autoplay: boolean;
  declare loop: boolean;
  declare controls: boolean;
  declare muted: boolean;

  readonly #root = this.attachShadow({ mode: "open", delegatesFocus: true });
  readonly #internals = this.attachInternals();
  readonly #proportions = styleSheet("");
  readonly #failure = document.createElement("p");
  readonly #controls = new Controls({
    togglePlay: () => (this.paused = !this.paused),
    toggleSound: () => {
      this.muted = !this.muted && this.#status.sound !== "blocked";
      this.#link?.send({ allowsSound: true });
    },
    goTo: (frame) => {
      this.pause();
      this.frame = frame;
    },
  });
  #connection: AbortController | null = null;
  #link: PageLink | null = null;
  #status: PlayerStatus = NO_STATUS;
  #inputs: Source["inputs"] = Object.freeze({});
  #isInSight = true;
  /** Neither the page nor the visitor has said whether it plays, so `autoplay` does. */
  #followsAutoplay = true;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [styleSheet(css), this.#proportions];
    this.#failure.setAttribute("part", "error");
    this.#failure.hidden = this.#controls.element.hidden = true;
    this.#root.append(this.#failure, this.#controls.element);
    this.addEventListener("keydown", (event) => this.#hasControls && this.#controls.press(event));
    this.addEventListener("click", (event) => {
      const isOnPicture = event.composedPath()[0] === this;
      if (isOnPicture && this.#hasControls) this.paused = !this.paused;
      this.#link?.send({ allowsSound: true });
    });
  }

  get frame(): number {
    return this.#status.frame;
  }

  set frame(wanted: number) {
    const number = Number(wanted ?? 0);
    if (!Number.isFinite(number)) throw new TypeError(`frame must be a number, not ${wanted}.`);
    const frame = Math.max(0, Math.min(Math.round(number), (this.frames ?? Infinity) - 1));
    this.#wish({ frame });
  }

  get frames(): number | null {
    return this.#status.frames;
  }

  get inputs(): Source["inputs"] {
    return this.#inputs;
  }

  set inputs(values: Source["inputs"]) {
    if (typeof (values ?? {}) !== "object" || Array.isArray(values))
      throw new TypeError('inputs must be an object, such as { title: "Hello" }.');
    this.#inputs = plainData(values ?? {}) as Source["inputs"];
    this.#link?.send({ source: this.#source });
  }

  get paused(): boolean {
    return this.#status.isPaused;
  }

  set paused(isPaused: boolean) {
    this.#followsAutoplay = false;
    // The page may be a frame further on by now. It comes back, so that `frame` stays as it reads.
    const isStopping = isPaused && !this.paused;
    this.#wish({ isPaused: !!isPaused, ...(isStopping && { frame: this.frame }) });
    if (!isPaused) this.#link?.send({ allowsSound: true });
  }

  get #source(): Source {
    const { design, preset, seed, look, inputs } = this;
    return { design, preset, seed, look, inputs };
  }

  get #hasControls(): boolean {
    return this.controls && this.#status.size !== null && !this.#status.isStill;
  }

  /** It returns a promise as a video's does, so that code for one works here. */
  play(): Promise<void> {
    this.paused = false;
    return Promise.resolve();
  }

  pause(): void {
    this.paused = true;
  }

  connectedCallback(): void {
    this.#takeEarlySettings();
    const { signal } = (this.#connection = new AbortController());
    const url = pageUrlFor(this);
    if (!url) return this.#fail("Load player.js with a <script src> of its own, from the studio.");
    const iframe = Object.assign(document.createElement("iframe"), {
      title: "Picture",
      tabIndex: -1,
    });
    iframe.allow = "autoplay";
    iframe.setAttribute("aria-hidden", "true");
    this.#link = new PageLink({
      iframe,
      url,
      allWishes: () => ({
        source: this.#source,
        isLooping: this.loop,
        isMuted: this.muted,
        isInSight: this.#isInSight,
        isPaused: this.paused,
        frame: this.frame,
      }),
      onReport: ({ status, events }, isCurrent) => this.#takeReport(status, events, isCurrent),
      onFailure: (message) => this.#fail(message),
    });
    this.#root.prepend(iframe);
    const sight = new IntersectionObserver((entries) => {
      this.#isInSight = entries.at(-1)!.isIntersecting;
      this.#link?.send({ isInSight: this.#isInSight });
    });
    sight.observe(this);
    reducedMotion.addEventListener("change", () => this.#followAutoplay(), { signal });
    signal.addEventListener("abort", () => {
      sight.disconnect();
      iframe.remove();
    });
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#link?.close();
    this.#link = null;
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    if (name === "design" && before !== null) {
      this.#status = { ...NO_STATUS, isPaused: this.paused, size: this.#status.size };
      this.#link?.send({ frame: 0 });
      this.#followsAutoplay ||= this.autoplay;
    }
    if (name === "design" || name === "autoplay") this.#followAutoplay();
    if (TEXTS.some((text) => text === name)) this.#link?.send({ source: this.#source });
    if (name === "loop") this.#link?.send({ isLooping: this.loop });
    if (name === "muted") this.#link?.send({ isMuted: this.muted, allowsSound: true });
    this.#render();
  }

  /** What was set before the script had loaded hides the property of the same name. */
  #takeEarlySettings(): void {
    for (const name of SETTINGS.filter((setting) => Object.hasOwn(this, setting))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  #followAutoplay(): void {
    if (this.#followsAutoplay) this.#wish({ isPaused: !this.autoplay || reducedMotion.matches });
  }

  #wish(wishes: Pick<Wishes, "frame" | "isPaused">): void {
    this.#status = { ...this.#status, ...wishes };
    this.#link?.send(wishes);
    this.#render();
  }

  #takeReport(status: PlayerStatus, events: PlayerEvent[], isCurrent: boolean): void {
    const { frame, isPaused, size: before } = this.#status;
    const size = status.size ?? before;
    this.#status = { ...status, size, ...(!isCurrent && { frame, isPaused }) };
    if (size && (size.width !== before?.width || size.height !== before.height)) {
      const { width, height } = size;
      this.#proportions.replaceSync(
        `:host { aspect-ratio: ${width} / ${height} } :host::before { width: ${width}px }`,
      );
    }
    if (status.size) this.#failure.hidden = true;
    this.#render();
    for (const event of events) {
      if (event.type === "error") this.#fail(event.message, status.size === null);
      else this.dispatchEvent(toEvent(event));
    }
  }

  /** A visitor sees that it failed only where there is no picture, and the page's developer sees why. */
  #fail(message: string, hasNoPicture = true): void {
    this.#failure.textContent = "This design could not be shown.";
    this.#failure.hidden = !hasNoPicture;
    console.error(`<${TAG}>: ${message}`);
    queueMicrotask(() => this.dispatchEvent(toEvent({ type: "error", message })));
  }

  #render(): void {
    this.#controls.element.hidden = !this.#hasControls;
    if (this.#hasControls) this.#controls.show(this.#status, this.muted);
    const [role, label] = [this.#hasControls ? "group" : "img", this.design];
    if (this.#internals.role !== role) this.#internals.role = role;
    if (this.#internals.ariaLabel !== label) this.#internals.ariaLabel = label;
  }
}
