import type { Drawing, DrawingImage } from "../../../design/drawing/drawing.ts";
import { walk } from "../../../design/drawing/walk.ts";
import { keyOf } from "../../../design/files/blob-key.ts";
import { formatCount, LIMITS } from "../../../design/limits.ts";
import type { Size } from "../../../design/limits.ts";
import type { SeekMode } from "../../../design/manifest/manifest.ts";
import { canTile, scaledSize, sizeLimit } from "../../../design/output/export-options.ts";
import type { Format } from "../../../design/output/formats.ts";
import {
  cutOffNotice,
  layOutPage,
  POINTS_PER_PIXEL,
  sizeForPaper,
  withBleed,
} from "../../../design/print/page-layout.ts";
import type { PageLayout } from "../../../design/print/page-layout.ts";
import type { PrintSetup } from "../../../design/print/print-options.ts";
import { UsageError } from "../../../design/problems/problem.ts";
import type {
  CodecRequest,
  KeyedDrawing,
  Raster,
  Reply,
  Requests,
} from "../../../protocol/requests.ts";
import type { Composition } from "../../composition.ts";
import type { Sandbox } from "../../iframe/sandbox.ts";
import { Watchdog } from "../../iframe/watchdog.ts";
import type { WatchdogOptions } from "../../iframe/watchdog.ts";
import { reachFrame } from "../../reach-frame.ts";
import type { FinalOutcome } from "../../reach-frame.ts";
import { Typesetter } from "../text/typesetter.ts";
import { openImageFile } from "./image-file.ts";
import type { ImageFile } from "./image-file.ts";
import type { Page } from "./page.ts";
import { paperRaster } from "./paper-raster.ts";
import type { Press } from "./pdf/cmyk.ts";
import { openProfile } from "./profile-file.ts";
import { coarseImages } from "./resolution.ts";

export interface PagesOptions {
  sandbox: Sandbox;
  watchdog: WatchdogOptions;
  composition: Composition;
  format: Format;
  setup: PrintSetup;
  seek: SeekMode;
  signal: AbortSignal;
  notify: (text: string) => void;
  /** Told the size of a file of pixels before they are drawn. It may refuse that. */
  onSize?: ((size: Size) => void) | undefined;
}

/** Of a picture that is only pixels. WebGL draws no more, and rounding needs some room. */
const MOST_PIXELS = { side: 8192, all: LIMITS.webglPixels * 0.98 };
/** Beyond the limit for a frame: a drawing may have millions of shapes, or images of a whole poster. */
const PATIENCE_MS = 120_000;
const MOST_COARSE_IMAGES = 20;
const MOST_KNOWN_IMAGES = 100;

function fitted(composition: Composition, { paper, bleed }: PrintSetup): Composition {
  const { manifest, look, isSizeChosen } = composition;
  const size = paper && !isSizeChosen && sizeForPaper(manifest, look.inputs, paper, bleed);
  return size
    ? { ...composition, look: { ...look, inputs: { ...look.inputs, ...size } } }
    : composition;
}

/** Brings a sandbox to one frame after another, and lays each out as a page. */
export class Pages {
  readonly setup: PrintSetup;
  /** What the profile says, once `prepare` has read it. */
  press: Press | null = null;
  /** Set by `open`, with the size that the paper gives it. */
  composition: Composition;
  /** These three are set by `reach`. */
  layout!: PageLayout;
  pictureSize!: Size;
  /** Of a file of pixels. */
  raster: Omit<Raster, "background"> | undefined;

  readonly #options: PagesOptions;
  readonly #typesetter: Typesetter;
  readonly #images = new Map<string, Omit<ImageFile, "file">>();
  readonly #coarse = new Set<string>();
  #frame = 0;
  /** What the sandbox draws pixels at. */
  #scale = 1;

  constructor(options: PagesOptions) {
    this.#options = options;
    this.setup = options.setup;
    this.composition = options.composition;
    this.#typesetter = new Typesetter(options.composition.project, options.notify);
  }

  async prepare(): Promise<void> {
    const { profile } = this.setup;
    if (profile) this.press = await openProfile(profile, this.composition.project);
  }

  open(composition: Composition): Promise<void> {
    this.composition = fitted(composition, this.setup);
    const { format } = this.#options;
    const { ownSvg } = composition.manifest.capabilities;
    const isCopied = format.id === "svg" && ownSvg === "always" && !this.setup.text;
    return this.#configure(1, format.isVector && !isCopied ? this.#vectorRequest() : undefined);
  }

  async reach(frame: number): Promise<FinalOutcome> {
    const { format, notify } = this.#options;
    this.#frame = frame;
    const outcome = await this.#reach();
    if (outcome.status === "end") return outcome;
    this.pictureSize = outcome.size!;
    this.layout = layOutPage(this.setup, this.pictureSize);
    const cutOff = cutOffNotice(this.layout, this.pictureSize);
    if (cutOff) notify(cutOff);
    return format.isVector ? outcome : this.#reachAtDpi();
  }

  /** Takes the frame in hand from the sandbox. The rest of the work is the host's, and may be done later. */
  async take(): Promise<() => Promise<Page>> {
    const { layout } = this;
    const taken = await this.#encode("encodeDrawing", null);
    const keyed = taken ?? (await this.#readPixels());
    return () => this.#toPage(keyed, layout);
  }

  async #toPage({ drawing, imageKeys }: KeyedDrawing, layout: PageLayout): Promise<Page> {
    const { format, setup, notify } = this.#options;
    drawing.notices.forEach(notify);
    const pointsPerPixel = layout.picture.width / drawing.width;
    if (imageKeys.size > 0 && (setup.paper || format.hasPages))
      coarseImages(drawing, pointsPerPixel).forEach((notice, name) =>
        this.#warnOfCoarse(name, notice),
      );
    const texts = await this.#typesetter.set(drawing, (pointsPerPixel * setup.dpi) / 72);
    for (const { items } of texts.values())
      walk(items, (item) => item.kind === "image" && imageKeys.set(item.image, ""));
    const images = new Map<DrawingImage, ImageFile>();
    for (const [image, key] of imageKeys)
      images.set(image, await this.#openImage(key || (await keyOf(image.file)), image.file));
    return { layout, drawing, texts, images };
  }

  async #openImage(key: string, file: Blob): Promise<ImageFile> {
    const known = this.#images.get(key);
    if (known) return { ...known, file };
    if (this.#images.size >= MOST_KNOWN_IMAGES) this.#images.clear();
    const { jpeg, isPng } = await openImageFile(key, file);
    this.#images.set(key, { key, jpeg, isPng });
    return { key, jpeg, isPng, file };
  }

  #warnOfCoarse(name: string, notice: string): void {
    if (this.#coarse.has(name)) return;
    const count = this.#coarse.add(name).size;
    this.#options.notify(
      count <= MOST_COARSE_IMAGES ? notice : "More images would print below 150 dpi.",
    );
  }

  #vectorRequest(): Requests["configure"]["vectors"] {
    const { paper, bleed, scale, dpi } = this.setup;
    const covered = paper && withBleed(paper, bleed);
    return {
      cover: covered && scaledSize(covered, dpi / 72),
      pixelRatio: (scale * POINTS_PER_PIXEL * dpi) / 72,
    };
  }

  #configure(scale: number, vectors?: Requests["configure"]["vectors"]): Promise<void> {
    const { look, memory } = this.composition;
    this.#scale = scale;
    return this.#options.sandbox.configure({ look, memory, scale, vectors, cacheBytes: 0 });
  }

  #encode<Name extends CodecRequest>(name: Name, payload: Requests[Name]): Promise<Reply<Name>> {
    const { sandbox, watchdog } = this.#options;
    const patient = new Watchdog({
      onStall: watchdog.onStall,
      limitMs: watchdog.limitMs + PATIENCE_MS,
    });
    return patient.watch(sandbox.request(name, payload), () => true);
  }

  #reach(): Promise<FinalOutcome> {
    const { sandbox, seek, signal } = this.#options;
    return reachFrame(sandbox, { frame: this.#frame, seek, use: "hold" }, { signal });
  }

  /** Only a picture tells its size, so the frame is drawn a second time, at the scale that fills the paper. */
  async #reachAtDpi(): Promise<FinalOutcome> {
    const { sandbox, format } = this.#options;
    const { capabilities } = this.composition.manifest;
    const { raster, scale } = paperRaster(this.layout, this.pictureSize, this.setup.dpi);
    for (const size of [raster, raster.paper!.picture]) {
      const limit = sizeLimit(format, null, size, capabilities);
      if (!limit) continue;
      throw new UsageError(
        `At ${this.setup.dpi} dpi the picture would be ${formatCount(size.width)} × ${formatCount(size.height)} px; the limit is ${limit}.`,
        "Choose a lower dpi, or export a PDF.",
      );
    }
    this.#options.onSize?.(raster.paper!.picture);
    this.raster = raster;
    await this.#configure(scale);
    if (canTile(format, capabilities)) await sandbox.ask("useTile", { index: 0 });
    return this.#reach();
  }

  /** For a picture with no vector form at all. */
  async #readPixels(): Promise<KeyedDrawing> {
    const { width, height } = this.pictureSize;
    const wanted = (this.layout.picture.width * this.setup.dpi) / 72 / width;
    const most = Math.min(
      MOST_PIXELS.side / Math.max(width, height),
      Math.sqrt(MOST_PIXELS.all / (width * height)),
    );
    const scale = Math.min(wanted, most);
    if (scale !== this.#scale) {
      await this.#configure(scale);
      await this.#reach();
    }
    const size = scaledSize(this.pictureSize, scale);
    const file = await this.#encode("encodeImage", {
      ...size,
      background: null,
      type: "image/png",
    });
    const image = { ...size, file, name: null };
    const dpi = Math.round((this.setup.dpi * scale) / wanted);
    const drawing: Drawing = {
      width,
      height,
      items: [{ kind: "image", image, x: 0, y: 0, width, height }],
      faces: [],
      notices: [`The design's WebGL canvas has no vector form, so it is an image, at ${dpi} dpi.`],
    };
    return { drawing, imageKeys: new Map([[image, await keyOf(file)]]) };
  }
}
