import { ProblemError } from "../../design/problems/problem.ts";
import type { Engine, RunContext } from "../../sandbox/engine.ts";
import { fitRoot } from "../fit-root.ts";
import type { Inputs, LoopArgs } from "../handler.ts";
import { parseSvg } from "./parse.ts";

export type { Inputs, Presets, Settings, ValuesOf } from "../handler.ts";

export interface SvgArgs<Definitions = Inputs> extends LoopArgs<Definitions> {
  /** Hands over one video frame: SVG markup, or an `<svg>` element, which you may keep and change. */
  frame: (svg: string | Element) => void;
  /** Ends the video and adds no frame. Without any `frame()` before it, hands over a still. */
  done: (svg?: string | Element) => void;
}

/** `export const handler: Handler<typeof inputs> = ({ inputs }) => …` */
export type Handler<Definitions = Inputs> = (args: SvgArgs<Definitions>) => unknown;

/** Makes any text safe inside SVG markup, between tags or as the quoted value of an attribute. */
export function escapeXml(text: string | number): string {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An SVG is new to the page when it is handed over, but its animations and videos count from frame 0. */
function mount(root: HTMLElement, svg: SVGSVGElement): SVGSVGElement {
  root.replaceChildren(svg);
  svg.setCurrentTime(performance.now() / 1000);
  for (const animation of svg.getAnimations({ subtree: true })) {
    const isPlaying = animation instanceof CSSAnimation && animation.playState !== "paused";
    if (isPlaying) animation.startTime = 0;
  }
  for (const video of svg.querySelectorAll<HTMLVideoElement>("video[autoplay]"))
    video.currentTime = performance.now() / 1000;
  return svg;
}

function refuse(): never {
  throw new ProblemError({
    headline: "The design handed over no SVG.",
    detail:
      "Pass SVG markup or an <svg> element to frame() and done(). With d3 that is selection.node(), and with SVG.js drawing.node.",
  });
}

function handOver(root: HTMLElement, deliver: RunContext["frame"], given: unknown): void {
  if (typeof given === "string") {
    // Markup is parsed only for frames that are looked at, so it must leave no trace in the page.
    let svg: SVGSVGElement | undefined;
    deliver(() => (svg = mount(root, parseSvg(given))));
    return svg?.remove();
  }
  const svg = given instanceof HTMLElement ? given.querySelector("svg") : given;
  if (!(svg instanceof SVGSVGElement)) return deliver(refuse);
  if (!document.contains(svg)) mount(root, svg);
  deliver(() => svg);
}

const engine: Engine = {
  name: "svg",
  capabilities: { vectors: true, ownSvg: "always" },
  run(context) {
    fitRoot(context);
    const args: SvgArgs = {
      inputs: context.inputs as SvgArgs["inputs"],
      frameRate: context.frameRate,
      get pixelRatio() {
        return context.readPixelRatio();
      },
      drawLoop: context.drawLoop,
      frame: (svg) => handOver(context.root, context.frame, svg),
      done: (svg) => handOver(context.root, context.done, svg),
    };
    return context.handler(args);
  },
};

export default engine;
