import type { PlayerStatus } from "../../../protocol/web-player.ts";

interface ControlActions {
  togglePlay: () => void;
  toggleSound: () => void;
  /** It pauses there. */
  goTo: (frame: number) => void;
}

/** Drawn as strokes in a square of 24. */
const ICONS = {
  Play: "M8 5.5v13l10.5-6.5z",
  Pause: "M8.5 6v12M15.5 6v12",
  Mute: "M4 9.5v5h3l4.5 4v-13L7 9.5zM15.5 9a4.5 4.5 0 0 1 0 6M18.5 6.5a8.5 8.5 0 0 1 0 11",
  Unmute: "M4 9.5v5h3l4.5 4v-13L7 9.5zM16 9.5l5 5M21 9.5l-5 5",
};
const SVG = "http://www.w3.org/2000/svg";
const SHIFT_STRIDE = 10;

function part<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.setAttribute("part", name);
  return element;
}

function iconButton(name: string, onClick: () => void): HTMLButtonElement {
  const button = part("button", name);
  const icon = button.appendChild(document.createElementNS(SVG, "svg"));
  icon.setAttribute("viewBox", "0 0 24 24");
  icon.setAttribute("aria-hidden", "true");
  icon.append(document.createElementNS(SVG, "path"));
  button.type = "button";
  button.addEventListener("click", onClick);
  return button;
}

function label(button: HTMLButtonElement, name: keyof typeof ICONS): void {
  if (button.title === name) return;
  button.title = name;
  button.setAttribute("aria-label", name);
  button.querySelector("path")!.setAttribute("d", ICONS[name]);
}

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

/** The bar along the bottom of a player. */
export class Controls {
  readonly element = part("div", "controls");

  readonly #actions: ControlActions;
  readonly #play: HTMLButtonElement;
  readonly #sound: HTMLButtonElement;
  readonly #timeline = part("input", "timeline");
  readonly #time = part("span", "time");
  #status: PlayerStatus | null = null;

  constructor(actions: ControlActions) {
    this.#actions = actions;
    this.#play = iconButton("play", actions.togglePlay);
    this.#sound = iconButton("mute", actions.toggleSound);
    this.#timeline.type = "range";
    this.#timeline.setAttribute("aria-label", "Timeline");
    this.#timeline.addEventListener("input", () => actions.goTo(this.#timeline.valueAsNumber));
    this.element.append(this.#play, this.#timeline, this.#time, this.#sound);
  }

  show(status: PlayerStatus, isMuted: boolean): void {
    const { frame, frames, frameRate, isPaused, sound } = (this.#status = status);
    const isSilent = isMuted || sound === "blocked";
    label(this.#play, isPaused ? "Play" : "Pause");
    label(this.#sound, isSilent ? "Unmute" : "Mute");
    this.#sound.hidden = sound === "none";
    this.element.toggleAttribute("data-held", isPaused || (sound === "blocked" && !isMuted));
    const time = clock(frame / (frameRate ?? 1));
    if (this.#time.textContent !== time) this.#time.textContent = time;
    this.#timeline.hidden = frames === null;
    if (frames === null) return;
    this.#timeline.max = String(frames - 1);
    this.#timeline.valueAsNumber = frame;
    this.#timeline.setAttribute("aria-valuetext", `Frame ${frame} of ${frames}`);
    this.#timeline.style.setProperty("--played", String(frame / Math.max(1, frames - 1)));
  }

  /** For a key that is pressed anywhere in the player. */
  press(event: KeyboardEvent): void {
    if (!this.#status || event.ctrlKey || event.metaKey || event.altKey) return;
    const { togglePlay, toggleSound, goTo } = this.#actions;
    const { frame, frames } = this.#status;
    const stride = event.shiftKey ? SHIFT_STRIDE : 1;
    const isOnButton = event.composedPath()[0] instanceof HTMLButtonElement;
    const act = {
      " ": isOnButton ? undefined : togglePlay,
      k: togglePlay,
      m: toggleSound,
      arrowleft: () => goTo(frame - stride),
      arrowright: () => goTo(frame + stride),
      home: () => goTo(0),
      end: () => frames !== null && goTo(frames - 1),
    }[event.key.toLowerCase()];
    if (!act) return;
    event.preventDefault();
    act();
  }
}
