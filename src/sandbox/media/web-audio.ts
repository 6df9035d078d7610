import { wrapMethod } from "../environment/patch.ts";
import { activeMedia } from "./run-media.ts";

type Method = (this: never, ...args: unknown[]) => unknown;

const NOT_RECORDED =
  "What the design plays with Web Audio is not recorded, and is not heard. Use a soundtrack, an audio input or an <audio> element.";
const NOT_ANALYSED =
  "Web Audio gets silence from an <audio> or <video> element, since it runs in real time. For levels and a spectrum, use an audio input.";

/** Web Audio has a clock of its own. It is kept from the speakers, so the preview sounds as the file does. */
export function installWebAudio(): void {
  wrapMethod(AudioNode.prototype as object as Record<string, Method>, "connect", (connect) => {
    return function (this: AudioNode, target: unknown, ...rest: unknown[]) {
      const isSpeaker =
        target instanceof AudioDestinationNode && target.context instanceof AudioContext;
      if (!isSpeaker) return Reflect.apply(connect, this, [target, ...rest]);
      activeMedia().notify(NOT_RECORDED);
      Reflect.apply(connect, this, [mutedOutputOf(target), ...rest]);
      return target;
    };
  });
  wrapMethod(
    AudioNode.prototype as object as Record<string, Method>,
    "disconnect",
    (disconnect) => {
      return function (this: AudioNode, ...args: unknown[]) {
        const swapped = args.map((given) => mutedOutputs.get(given as object) ?? given);
        return Reflect.apply(disconnect, this, swapped);
      };
    },
  );
  wrapMethod(AudioContext.prototype, "createMediaElementSource", (create) => {
    return function (this: AudioContext, element: HTMLMediaElement) {
      activeMedia().notify(NOT_ANALYSED);
      return create.call(this, element);
    };
  });
  // A browser lets sound begin only after a click in the sandbox, so the promise would never settle.
  wrapMethod(AudioContext.prototype, "resume", () => () => Promise.resolve());
}

const mutedOutputs = new WeakMap<object, AudioNode>();

function mutedOutputOf(speakers: AudioDestinationNode): AudioNode {
  if (!mutedOutputs.has(speakers))
    mutedOutputs.set(speakers, new GainNode(speakers.context, { gain: 0 }));
  return mutedOutputs.get(speakers)!;
}
