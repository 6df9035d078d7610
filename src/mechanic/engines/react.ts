import { useState } from "react";
import engine, { useDrawLoop } from "../../engines/react/index.ts";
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

export default wrapEngine(engine, ({ drawLoop }, { frameRate }) => ({
  useDrawLoop(isPlaying: unknown = true) {
    const [countPlayed] = useState(playedFrameCounter);
    const frameCount = countPlayed(useDrawLoop(drawLoop), isPlaying);
    return { frameCount, timestamp: frameCount / frameRate };
  },
}));
