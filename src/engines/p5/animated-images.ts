import p5 from "p5";

/** What p5 keeps of a GIF. */
interface Gif {
  frames: { image: ImageData; delay: number }[];
  displayIndex: number;
  loopLimit: number | null;
  playing: boolean;
}

interface Image {
  canvas: HTMLCanvasElement;
  drawingContext: CanvasRenderingContext2D;
  gifProperties: Gif | null;
  setModified(isModified: boolean): void;
}

type Methods = Record<string, (this: Image, ...args: unknown[]) => unknown>;

/** The sandbox sets it on a canvas that an animated image was copied to. */
const COPY_OF = Symbol.for("framewright.copyOf");
const EDITS = ["blend", "copy", "filter", "mask", "resize", "set", "updatePixels"];

/** When each GIF's first frame began. It is frame 0 unless the sketch has steered it. */
const startsMs = new WeakMap<Gif, number>();

function lengthOf(frames: Gif["frames"]): number {
  return frames.reduce((sum, { delay }) => sum + delay, 0);
}

/** p5's own rounds each delay up to whole frames, and counts from whenever it was first drawn. */
function showGifFrame(image: Image): void {
  const gif = image.gifProperties;
  if (!gif?.playing) return;
  const lengthMs = lengthOf(gif.frames);
  const playedMs = Math.max(0, performance.now() - (startsMs.get(gif) ?? 0)) + 1e-3;
  const hasEnded = gif.loopLimit !== null && playedMs >= gif.loopLimit * lengthMs;
  let leftMs = playedMs % lengthMs;
  const index = hasEnded
    ? gif.frames.length - 1
    : gif.frames.findIndex(({ delay }) => (leftMs -= delay) < 0);
  if (index === gif.displayIndex || index < 0) return;
  gif.displayIndex = index;
  image.drawingContext.putImageData(gif.frames[index]!.image, 0, 0);
  image.setModified(true);
}

function wrap(
  owner: object,
  name: string,
  around: (image: Image, args: unknown[], call: () => unknown) => unknown,
): void {
  const methods = owner as Methods;
  const original = methods[name]!;
  methods[name] = function (...args) {
    return around(this, args, () => original.apply(this, args));
  };
}

/** p5 keeps only one picture of an animated PNG or WebP. */
function copyAnew(given: unknown): void {
  if (!(given instanceof p5.Image)) return;
  const image = given as object as Image;
  const source = Reflect.get(image.canvas, COPY_OF) as CanvasImageSource | undefined;
  if (!source) return;
  image.drawingContext.clearRect(0, 0, image.canvas.width, image.canvas.height);
  image.drawingContext.drawImage(source, 0, 0);
  image.setModified(true);
}

/** Puts the animated images of `loadImage` on the frame clock. */
export function followAnimatedImages(): void {
  const { prototype } = p5.Image;
  wrap(prototype, "_animateGif", showGifFrame);
  for (const name of ["play", "pause", "reset", "setFrame"]) {
    wrap(prototype, name, (image, _, call) => {
      const gif = image.gifProperties;
      if (name === "play" && gif?.playing) return;
      showGifFrame(image);
      call();
      if (gif)
        startsMs.set(gif, performance.now() - lengthOf(gif.frames.slice(0, gif.displayIndex)));
    });
  }
  for (const name of EDITS) {
    wrap(prototype, name, (image, _, call) => {
      Reflect.deleteProperty(image.canvas, COPY_OF);
      return call();
    });
  }
  for (const name of ["image", "texture"]) {
    wrap(p5.prototype, name, (_, [source], call) => {
      copyAnew(source);
      return call();
    });
  }
}
