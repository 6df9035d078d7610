import type { PageMessage, Wishes, WishMessage } from "../../../protocol/web-player.ts";

type Report = Extract<PageMessage, { type: "report" }>;

interface PageLinkOptions {
  iframe: HTMLIFrameElement;
  url: URL;
  /** Everything that a page which has just loaded has to be told. */
  allWishes: () => Wishes;
  /** `isCurrent` is false for a report that does not yet take in every wish. */
  onReport: (report: Report, isCurrent: boolean) => void;
  onFailure: (message: string) => void;
}

/** The page's greeting may come a little after its iframe's load event. */
const GREETING_MS = 3000;

/** The element's line to the player's page, for as long as the element is in a document. */
export class PageLink {
  readonly #options: PageLinkOptions;
  readonly #closer = new AbortController();
  #isOpen = false;
  #waiting: Wishes | null = null;
  #lastId = 0;

  constructor(options: PageLinkOptions) {
    this.#options = options;
    const { iframe, url } = options;
    const { signal } = this.#closer;
    const view = iframe.ownerDocument.defaultView ?? window;
    view.addEventListener("message", (event) => this.#receive(event), { signal });
    iframe.addEventListener("load", () => setTimeout(() => this.#check(), GREETING_MS), { signal });
    iframe.src = url.href;
  }

  /** The wishes of one task travel together. */
  send(wishes: Wishes): void {
    if (!this.#isOpen) return;
    if (!this.#waiting) queueMicrotask(() => this.#flush());
    this.#waiting = { ...this.#waiting, ...wishes };
  }

  close(): void {
    this.#closer.abort();
  }

  #flush(): void {
    const { iframe, url } = this.#options;
    const message: WishMessage = { ...this.#waiting, id: ++this.#lastId };
    this.#waiting = null;
    if (!this.#closer.signal.aborted) iframe.contentWindow?.postMessage(message, url.origin);
  }

  #receive({ source, origin, data }: MessageEvent<PageMessage>): void {
    const { iframe, url, allWishes, onReport } = this.#options;
    if (source !== iframe.contentWindow || origin !== url.origin) return;
    if (data.type === "report") return onReport(data, data.id === this.#lastId && !this.#waiting);
    this.#isOpen = true;
    this.send(allWishes());
  }

  #check(): void {
    if (this.#isOpen || this.#closer.signal.aborted) return;
    this.#options.onFailure(
      `The player did not load from ${this.#options.url.href}. It needs a studio that "framewright build" wrote, on a server that lets other pages frame it.`,
    );
  }
}
