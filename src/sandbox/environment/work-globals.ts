import { activeEnvironment } from "./environment.ts";
import { wrapMethod } from "./patch.ts";

type AnyMethod = (this: unknown, ...args: unknown[]) => unknown;
type Methods = Record<string, AnyMethod>;

const BODY_READERS = ["arrayBuffer", "blob", "bytes", "formData", "json", "text"];
const FILE_READERS = ["readAsArrayBuffer", "readAsBinaryString", "readAsDataURL", "readAsText"];

/** Browser functions whose promises take real time. */
const PROMISING: [owner: object, names: string[]][] = [
  [window, ["fetch", "createImageBitmap"]],
  [Response.prototype, BODY_READERS],
  [Blob.prototype, BODY_READERS],
  [ReadableStreamDefaultReader.prototype, ["read"]],
  [FontFace.prototype, ["load"]],
  [document.fonts, ["load"]],
  [OffscreenCanvas.prototype, ["convertToBlob"]],
  [BaseAudioContext.prototype, ["decodeAudioData"]],
  [WebAssembly, ["compile", "compileStreaming", "instantiate", "instantiateStreaming"]],
];

/**
 * Holds the clock until `target` fires one of `endings`. If its run has ended by then, the design's
 * listeners are not called. Returns a function that lets go early.
 */
export function trackEvents(target: EventTarget, endings: string[]): () => void {
  const environment = activeEnvironment();
  const endWork = environment.beginWork();
  const listeners = new AbortController();
  const release = (): void => {
    listeners.abort();
    endWork();
  };
  for (const type of new Set(["load", "error", "readystatechange", ...endings])) {
    const onEvent = (event: Event): void => {
      if (environment.isDisposed) event.stopImmediatePropagation();
      if (endings.includes(type)) release();
    };
    target.addEventListener(type, onEvent, { capture: true, signal: listeners.signal });
  }
  return release;
}

function trackUntilLoadEnd(original: AnyMethod): AnyMethod {
  return function (...args) {
    const release = trackEvents(this as EventTarget, ["loadend"]);
    try {
      return original.apply(this, args);
    } catch (error) {
      release();
      throw error;
    }
  };
}

/** Makes the frame clock wait for loading and decoding, so that their speed changes no frame. */
export function installWorkGlobals(): void {
  for (const [owner, names] of PROMISING) {
    for (const name of names) {
      wrapMethod(owner as Methods, name, (original) => {
        return function (this: unknown, ...args: unknown[]) {
          return activeEnvironment().track(original.apply(this, args) as Promise<unknown>);
        };
      });
    }
  }
  for (const name of FILE_READERS) {
    wrapMethod(FileReader.prototype as object as Methods, name, trackUntilLoadEnd);
  }
  wrapMethod(XMLHttpRequest.prototype as object as Methods, "send", trackUntilLoadEnd);
  wrapMethod(HTMLCanvasElement.prototype, "toBlob", (toBlob) => {
    return function (
      this: HTMLCanvasElement,
      callback: BlobCallback,
      type?: string,
      quality?: number,
    ) {
      const blob = new Promise<Blob | null>((resolve) => toBlob.call(this, resolve, type, quality));
      void activeEnvironment().track(blob).then(callback);
    };
  });
}
