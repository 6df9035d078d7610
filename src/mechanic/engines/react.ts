import { Component, createElement, useState } from "react";
import type { ComponentClass } from "react";
import engine, { useDrawLoop } from "../../engines/react/index.ts";
import type { Engine } from "../../sandbox/engine.ts";
import { wrapEngine } from "./wrap-engine.ts";

export { useDrawLoop };

/** Counts the frames during which the design was playing. */
function playedFrameCounter(): (frame: number, isPlaying: unknown) => number {
  let played = 0;
  let paused = 0;
  return (frame, isPlaying) => {
    if (isPlaying) played = frame - paused;
    else paused = frame - played;
    return played;
  };
}

/** Mechanic renders the handler as an element, so it may be a class. */
function withClassHandlers(inner: Engine): Engine {
  return {
    ...inner,
    run(context) {
      if (!(context.handler.prototype instanceof Component)) return inner.run(context);
      const Handler = context.handler as unknown as ComponentClass;
      return inner.run({ ...context, handler: (props) => createElement(Handler, props) });
    },
  };
}

const wrapped = wrapEngine(engine, ({ drawLoop }, { frameRate }) => ({
  useDrawLoop(isPlaying: unknown = true) {
    const [countPlayed] = useState(playedFrameCounter);
    const frameCount = countPlayed(useDrawLoop(drawLoop), isPlaying);
    return { frameCount, timestamp: frameCount / frameRate };
  },
}));

export default withClassHandlers(wrapped);
