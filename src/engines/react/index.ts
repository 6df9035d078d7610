import { Component, createContext, createElement, useContext, useLayoutEffect } from "react";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { ProblemError } from "../../design/problems/problem.ts";
import type { Engine, RunContext, Surface } from "../../sandbox/engine.ts";
import { fitRoot } from "../fit-root.ts";
import type { Inputs, LoopArgs } from "../handler.ts";
import { FrameLoop } from "./frame-loop.ts";
import { afterCatchingUp } from "./hand-over.ts";
import { Output } from "./output.ts";
import { useStore } from "./store.ts";

export type { Inputs, Presets, Settings, ValuesOf } from "../handler.ts";

export interface ReactArgs<Definitions = Inputs> extends LoopArgs<Definitions> {
  /** Hands over one video frame: what the component shows now. Call it from an effect. */
  frame: () => void;
  /** Ends the video and adds no frame. Without any `frame()` before it, hands over a still. */
  done: () => void;
}

/** `export const handler: Handler<typeof inputs> = ({ inputs }) => <svg>…</svg>` */
export type Handler<Definitions = Inputs> = (
  props: ReactArgs<Definitions>,
) => ReactNode | Promise<ReactNode>;

const LoopContext = createContext<FrameLoop | null>(null);

/** Renders the component once for each frame, and returns the frame number, from 0. */
export function useDrawLoop(drawLoop: ReactArgs["drawLoop"]): number {
  const loop = useContext(LoopContext);
  if (!loop || typeof drawLoop !== "function") {
    throw new ProblemError({
      headline: "useDrawLoop needs the drawLoop of a React design's handler.",
      detail: "Write handler = ({ drawLoop }) => { const frameCount = useDrawLoop(drawLoop); … }",
    });
  }
  useLayoutEffect(() => loop.start(), [loop]);
  return useStore(loop.frameCount);
}

interface BoundaryProps {
  fail: RunContext["fail"];
  children?: ReactNode;
}

class Boundary extends Component<BoundaryProps> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): Boundary["state"] {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    this.props.fail(error);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}

const DRAWN_CHILD = ":not(style, link, script, title, meta)";

/** A lone element fills the root, unless it has a size of its own. Several flow as in any page. */
const ROOT_STYLE = `[data-react-root]:not(:has(> ${DRAWN_CHILD} ~ ${DRAWN_CHILD})) { display: grid !important; grid-template: 100% / 100% !important; }`;

function prepareRoot(context: RunContext): void {
  fitRoot(context);
  context.root.dataset.reactRoot = "";
  document.head.append(Object.assign(document.createElement("style"), { textContent: ROOT_STYLE }));
}

function surfaceIn(root: HTMLElement): Surface {
  const [only, ...others] = root.querySelectorAll(`:scope > ${DRAWN_CHILD}`);
  const isPicture = only instanceof HTMLElement || only instanceof SVGSVGElement;
  return isPicture && others.length === 0 ? only : root;
}

const engine: Engine = {
  name: "react",
  capabilities: { vectors: true, ownSvg: "without HTML" },
  drawnSoFar: surfaceIn,
  run(context) {
    const output = new Output(context.fail);
    const loop = new FrameLoop(context, output);
    const surface = (): Surface => surfaceIn(context.root);
    const handOver = afterCatchingUp(context);
    const frame = (): void => handOver(() => context.frame(surface));
    const props: ReactArgs = {
      inputs: context.inputs as ReactArgs["inputs"],
      frameRate: context.frameRate,
      get pixelRatio() {
        return context.readPixelRatio();
      },
      drawLoop: context.drawLoop,
      frame: () => output.whenShown(() => loop.frame(frame)),
      done: () => output.whenShown(() => handOver(() => context.done(surface))),
    };
    function Design(): ReactNode {
      const elements = output.render(() => context.handler(props));
      useLayoutEffect(() => output.commit());
      return elements;
    }

    prepareRoot(context);
    const root = createRoot(context.root);
    context.onDispose(() => root.unmount());
    const design = createElement(LoopContext.Provider, { value: loop }, createElement(Design));
    flushSync(() => root.render(createElement(Boundary, { fail: context.fail }, design)));
    return output.arrived;
  },
};

export default engine;
