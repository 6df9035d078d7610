// The one place where a design's calls on 2D canvases are watched. A larger twin repeats them for
// an export at a scale, and a recorder keeps them for an export of vectors.
import { wrapMethod } from "../environment/patch.ts";

export type AnyCanvas = HTMLCanvasElement | OffscreenCanvas;
type Context = CanvasRenderingContext2D;
type Method = (this: Context, ...args: unknown[]) => unknown;

/** It hears only of what has not thrown, and not of the calls that another call makes. */
export interface CanvasFollower {
  /** For each `getContext("2d")`. */
  opened(context: Context, settings: unknown): void;
  /** Its size was set, which clears its pixels and its context's state. */
  resized(canvas: AnyCanvas): void;
  assigned(context: Context, name: string, value: unknown): void;
  willCall?(context: Context, name: string, args: unknown[]): void;
  called(context: Context, name: string, args: unknown[], result: unknown): void;
  patternMoved(pattern: CanvasPattern, matrix: DOMMatrix): void;
}

const READS = /^(constructor$|get|is|measure|createImageData|drawFocus)/;

const followers: CanvasFollower[] = [];
let isInCall = false;

function watchMethod(prototype: object, name: string): void {
  wrapMethod(prototype as Record<string, Method>, name, (original) => {
    return function (this: Context, ...args: unknown[]) {
      if (isInCall) return original.apply(this, args);
      isInCall = true;
      try {
        for (const follower of followers) follower.willCall?.(this, name, args);
        const result = original.apply(this, args);
        for (const follower of followers) follower.called(this, name, args, result);
        return result;
      } finally {
        isInCall = false;
      }
    };
  });
}

function watchContexts(prototype: object): void {
  for (const [name, field] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (field.set) {
      Object.defineProperty(prototype, name, {
        set(this: Context, value: unknown) {
          field.set!.call(this, value);
          if (!isInCall) for (const follower of followers) follower.assigned(this, name, value);
        },
      });
    } else if (!field.get && !READS.test(name)) watchMethod(prototype, name);
  }
}

function watchCanvases(prototype: AnyCanvas): void {
  for (const name of ["width", "height"]) {
    const field = Object.getOwnPropertyDescriptor(prototype, name)!;
    Object.defineProperty(prototype, name, {
      set(this: AnyCanvas, value: unknown) {
        field.set!.call(this, value);
        for (const follower of followers) follower.resized(this);
      },
    });
  }
  wrapMethod(prototype as HTMLCanvasElement, "getContext", (getContext) => {
    return function (this: HTMLCanvasElement, type: string, settings?: object) {
      const context = getContext.call(this, type, settings);
      if (context && type === "2d")
        for (const follower of followers) follower.opened(context as Context, settings);
      return context;
    };
  });
}

function install(): void {
  for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) watchCanvases(prototype);
  watchContexts(CanvasRenderingContext2D.prototype);
  watchContexts(OffscreenCanvasRenderingContext2D.prototype);
  wrapMethod(HTMLCanvasElement.prototype, "setAttribute", (setAttribute) => {
    return function (this: HTMLCanvasElement, name: string, value: string) {
      setAttribute.call(this, name, value);
      if (/^(width|height)$/i.test(name)) for (const follower of followers) follower.resized(this);
    };
  });
  wrapMethod(CanvasPattern.prototype, "setTransform", (setTransform) => {
    return function (this: CanvasPattern, matrix?: DOMMatrix2DInit) {
      setTransform.call(this, matrix);
      for (const follower of followers) follower.patternMoved(this, DOMMatrix.fromMatrix(matrix));
    };
  });
}

/** From now on. Until the first follower, canvases are left alone and cost nothing more. */
export function followCanvases(follower: CanvasFollower): void {
  if (followers.length === 0) install();
  if (!followers.includes(follower)) followers.push(follower);
}
