// All of it needs the demuxers, so it is imported when a design first has sound.
export { soundtrackLevel } from "../../design/sound/sound-meter.ts";
export { lookClips } from "./look-clips.ts";
export { Mixer } from "./mixer.ts";
export { analyzeSound, soundLength } from "./sound-facts.ts";
