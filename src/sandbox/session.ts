import { countKeys } from "../design/look/keyframes.ts";
import { usableLook } from "../design/look/look-check.ts";
import { isAnimated } from "../design/look/look.ts";
import type { Manifest } from "../design/manifest/manifest.ts";
import type { SandboxMessage } from "../protocol/messages.ts";
import type { RequestHandlers } from "../protocol/requests.ts";
import { createCodecHandlers } from "./export/codec-handlers.ts";
import { digest } from "./export/pixels.ts";
import { encodeThumbnail } from "./export/thumbnail.ts";
import { loadDesign } from "./design-loader.ts";
import type { LoadedDesign } from "./design-loader.ts";
import { prepareCanvasRecording } from "./drawing/canvas-recording.ts";
import { setVectorMode } from "./drawing/vector-mode.ts";
import { createEditHandler } from "./edit-handler.ts";
import type { Carryover } from "./engine.ts";
import { InputDelivery } from "./input-delivery.ts";
import { describeAt, inspectNextPicture, revealInspected } from "./inspection/live-page.ts";
import { KeyedStepper } from "./keyframes/keyed-stepper.ts";
import { prepareElementCapture } from "./pictures/capture.ts";
import { createDisplay } from "./pictures/display.ts";
import { connectResources } from "./pictures/dom/resources.ts";
import type { Picture } from "./pictures/picture.ts";
import { setTwinScale } from "./pictures/scaled-twins.ts";
import { showReduced } from "./pictures/show-reduced.ts";
import { present } from "./present.ts";
import type { Sounds } from "./sounds.ts";
import type { StaticFiles } from "./static-files.ts";
import type { RunOptions } from "./stepper/run-options.ts";
import { CanvasReuse } from "./stepper/canvas-reuse.ts";
import { Stepper } from "./stepper/stepper.ts";

/** Later frames are not told one by one, which would slow the search for an endless design's end. */
const TOLD_FRAMES = 500;

/** What a sandbox does for each request of the host. */
export function createSession(
  files: StaticFiles,
  sounds: Sounds,
  post: (message: SandboxMessage) => void,
): RequestHandlers {
  const display = createDisplay();
  const notices = new Set<string>();
  let loaded: { design: LoadedDesign; delivery: InputDelivery } | null = null;
  let stepper: Stepper | null = null;
  let tile: number | null = null;
  const canvases = new CanvasReuse();
  let isReaching = false;
  let toldFrame: number | null = null;
  let carryover: Carryover = {};

  const picture = (): Picture => present(stepper?.picture, "reach");
  const notify = (text: string): void => {
    if (!notices.has(text)) post({ type: "notice", text });
    notices.add(text);
  };
  connectResources({ files, notify });

  const handlers: Omit<RequestHandlers, "edit"> = {
    async load(bundle) {
      stepper?.restart();
      loaded = stepper = null;
      notices.clear();
      files.forget();
      sounds.forget();
      const design = await loadDesign(bundle, notify);
      loaded = { design, delivery: new InputDelivery(design, files, sounds) };
      return design.manifest;
    },

    async check({ look, fallbacks }) {
      const { design, delivery } = present(loaded, "load");
      const findings = { verdicts: await delivery.check(look.inputs), keyErrors: [] };
      if (countKeys(look.keyframes) === 0) return findings;
      const { inputs } = usableLook(design.manifest, look, findings, fallbacks);
      return { ...findings, keyErrors: await delivery.checkKeys(inputs, look.keyframes) };
    },

    async configure({ look, memory, isPreview = false, scale = 1, vectors, cacheBytes }) {
      const { design, delivery } = present(loaded, "load");
      carryover = { memory };
      // A sandbox that is kept between exports tells each of them its notices.
      if (!isPreview) notices.clear();
      stepper?.restart();
      // A texture is made from a canvas itself, so its twin would only take memory.
      setTwinScale(design.manifest.capabilities.webgl ? 1 : scale);
      if (!design.isCanvasOnly) await prepareElementCapture(scale);
      setVectorMode(vectors);
      await prepareCanvasRecording();
      const { frameRate } = design.manifest;
      const { level, frames } = await sounds.soundtrack(look, frameRate, notify);
      const options: RunOptions = {
        ...(await delivery.deliver(look, { seed: look.seed, frameRate, level })),
        design,
        seed: look.seed,
        memory,
        isPreview,
        // At another scale, a canvas has a twin that would have to be reused with it.
        canvases: scale === 1 ? canvases : undefined,
        onCarryover: (changes) => Object.assign(carryover, changes),
        scale,
        tile: () => tile,
        notify,
        onFault(fault) {
          if (!isReaching) post({ type: "fault", fault });
        },
        onDrawing(frame) {
          if (frame >= TOLD_FRAMES && toldFrame === null) return;
          toldFrame = frame < TOLD_FRAMES ? frame : null;
          post({ type: "drawing", frame: toldFrame });
        },
        onLost() {
          if (!isReaching) post({ type: "lost" });
        },
      };
      stepper = isAnimated(look)
        ? new KeyedStepper(options, cacheBytes, { ...look, frames: look.frames ?? frames })
        : new Stepper(options, cacheBytes);
      return null;
    },

    thumbnail: ({ sidePx }) => encodeThumbnail(picture(), sidePx),

    carryover() {
      try {
        return structuredClone(carryover);
      } catch {
        notify("The design's state is not kept: it may hold data, but no functions or elements.");
        return { fileName: carryover.fileName };
      }
    },

    restart() {
      stepper?.restart();
      return null;
    },

    useTile({ index }) {
      tile = index;
      stepper?.restart();
      return null;
    },

    inspect() {
      stepper?.restart();
      inspectNextPicture();
      return null;
    },

    reveal: revealInspected,
    describeAt: ({ points }) => points.map(({ x, y }) => describeAt(x + 0.5, y + 0.5)),

    async reach(request) {
      isReaching = true;
      try {
        const outcome = await present(stepper, "configure").reach(request);
        if (outcome.status === "frame" && request.use === "show")
          await showReduced(picture(), display, request.displayScale ?? 1);
        return outcome;
      } finally {
        isReaching = false;
      }
    },

    pick: (point) => present(stepper, "reach").pick(point),
    digest: () => digest(picture()),
    ...createCodecHandlers(picture, notify),
  };
  const manifest = (): Manifest => present(loaded, "load").design.manifest;
  return { ...handlers, edit: createEditHandler({ ...handlers, manifest, post }) };
}
