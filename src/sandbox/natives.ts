// The browser's own functions, saved before the environment replaces them. Sandbox code must use
// these: the replacements follow the frame clock, and never settle once their run has ended.

export const realNow = performance.now.bind(performance);
export const realFetch = fetch.bind(globalThis);
export const listen = addEventListener.bind(globalThis);
export const createRealBitmap = createImageBitmap.bind(globalThis);
export const realPixelRatio = devicePixelRatio;
export const revokeObjectUrl = URL.revokeObjectURL.bind(URL);
export const RealFontFace = FontFace;
export const RealMutationObserver = MutationObserver;

const realSetTimeout = window.setTimeout.bind(window);
const realClearTimeout = window.clearTimeout.bind(window);

/** A browser method as a plain function of its receiver. */
function detach<Self, Args extends unknown[], Result>(
  method: (this: Self, ...args: Args) => Result,
): (self: Self, ...args: Args) => Result {
  return (self, ...args) => method.apply(self, args);
}

// oxlint-disable typescript/unbound-method -- detach passes the receiver back in
export const loadFontFace = detach<FontFace, [], Promise<FontFace>>(FontFace.prototype.load);
export const readBytes = detach<Blob, [], Promise<ArrayBuffer>>(Blob.prototype.arrayBuffer);
export const convertToBlob = detach<OffscreenCanvas, [ImageEncodeOptions], Promise<Blob>>(
  OffscreenCanvas.prototype.convertToBlob,
);
export const getCanvasContext = detach(HTMLCanvasElement.prototype.getContext) as (
  canvas: HTMLCanvasElement,
  type: "2d",
  settings?: object,
) => CanvasRenderingContext2D;
export const getOffscreenContext = detach(OffscreenCanvas.prototype.getContext) as (
  canvas: OffscreenCanvas,
  type: "2d",
  settings?: object,
) => OffscreenCanvasRenderingContext2D | null;
export const responseBlob = detach<Response, [], Promise<Blob>>(Response.prototype.blob);
export const setAttribute = detach<Element, [string, string], void>(Element.prototype.setAttribute);
export const attachShadow = detach<Element, [ShadowRootInit], ShadowRoot>(
  Element.prototype.attachShadow,
);
const readAsDataUrl = detach<FileReader, [Blob], void>(FileReader.prototype.readAsDataURL);

/** A browser accessor as plain functions of its receiver. */
function accessor<Self, Name extends keyof Self>(
  prototype: Self,
  name: Name,
): { get: (self: Self) => Self[Name]; set: (self: Self, value: Self[Name]) => void } {
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, name)!;
  return { get: (self) => get!.call(self), set: (self, value) => set!.call(self, value) };
}

const animationTime = accessor(Animation.prototype, "currentTime");
const animationRate = accessor(Animation.prototype, "playbackRate");

export const realAnimation = {
  getTime: animationTime.get,
  setTime: animationTime.set,
  getRate: animationRate.get,
  setRate: animationRate.set,
  getFinished: accessor(Animation.prototype, "finished").get,
  finish: detach<Animation, [], void>(Animation.prototype.finish),
};

export const realSmil = {
  pause: detach<SVGSVGElement, [], void>(SVGSVGElement.prototype.pauseAnimations),
  setTime: detach<SVGSVGElement, [number], void>(SVGSVGElement.prototype.setCurrentTime),
};
// oxlint-enable typescript/unbound-method

const waiting: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();
port1.onmessage = () => waiting.shift()?.();

/** Resolves in a later task. Unlike a timer, it is not throttled in a hidden page. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    port2.postMessage(null);
  });
}

/** True if `event` came first, false if `ms` of real time passed. */
export function within(ms: number, event: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = realSetTimeout(() => resolve(false), ms);
    void event.then(() => {
      realClearTimeout(timer);
      resolve(true);
    });
  });
}

export function readDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    readAsDataUrl(reader, blob);
  });
}

/** Null if the browser cannot open it. The pixels are not decoded, so a huge image costs nothing. */
export function loadImage(url: string): Promise<HTMLImageElement | null> {
  return new Promise((resolve) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = () => resolve(null);
    setAttribute(image, "src", url);
  });
}

export async function measureImage(blob: Blob): Promise<{ width: number; height: number } | null> {
  const url = URL.createObjectURL(blob);
  const image = await loadImage(url);
  URL.revokeObjectURL(url);
  return image && { width: image.naturalWidth, height: image.naturalHeight };
}
