import { FORMATS } from "../../design/output/formats.ts";
import { isRecord } from "../../design/problems/definition-error.ts";
import type { Engine, FrameCallback, RunContext } from "../../sandbox/engine.ts";
import { adaptExports } from "../exports/adapt-exports.ts";

/** What one of our engines gives a handler. */
export interface EngineArgs {
  frame: (...args: unknown[]) => void;
  done: (...args: unknown[]) => void;
  drawLoop: (callback: FrameCallback) => void;
}

/** Gives what a Mechanic handler gets from one engine alone. */
export type ExtraArgs<Args> = (args: Args, context: RunContext) => object;

const ENDINGS = FORMATS.flatMap(({ id, alias }) => (alias ? [id, alias] : [id]));
const FILE_ENDING = new RegExp(`\\.(${ENDINGS.join("|")})$`, "i");

/** Lets the frame number, a true integer, be destructured as `{ frameCount, timestamp }`. */
function addFrameGetters({ frameRate, onDispose }: RunContext): void {
  const getters: Record<string, (this: number) => number> = {
    frameCount() {
      return Number(this);
    },
    timestamp() {
      return this / frameRate;
    },
  };
  for (const [name, get] of Object.entries(getters)) {
    Object.defineProperty(Number.prototype, name, { get, configurable: true });
    onDispose(() => Reflect.deleteProperty(Number.prototype, name));
  }
}

function completeInputs({ inputs, isPreview, mechanic }: RunContext, imageNames: string[]): void {
  // In Mechanic an image input with no file is undefined, and designs test for that.
  for (const name of imageNames) {
    if ([inputs[name] ?? []].flat().length === 0) inputs[name] = undefined;
  }
  const { width, height } = inputs;
  Object.assign(inputs, {
    _width: width,
    _height: height,
    _ratio: 1,
    _isPreview: isPreview,
    _randomSeed: mechanic.seed,
  });
}

/** A last argument that is text names the file, unless it is the svg engine's markup. */
function fileNameIn(args: unknown[]): string | undefined {
  const last = args.at(-1);
  if (typeof last !== "string" || /<svg[\s>]/i.test(last)) return undefined;
  return last.replace(FILE_ENDING, "") || undefined;
}

/** Unlike a spread, it leaves getters unread: reading `pixelRatio` costs an export a second set-up. */
function merge(args: object, added: object): object {
  const [own, more] = [args, added].map((it) => Object.getOwnPropertyDescriptors(it));
  return Object.defineProperties({}, { ...own, ...more });
}

function commonArgs(args: EngineArgs, context: RunContext): object {
  const { carryOver } = context.mechanic;
  const state = context.mechanic.memory ?? {};
  // By reference, since a design may also change the object in place.
  carryOver({ memory: state });
  const done = (...given: unknown[]): void => {
    const fileName = fileNameIn(given);
    if (fileName) carryOver({ fileName });
    args.done(...given);
  };
  const setState = (memory: unknown): void => carryOver({ memory });
  return { done, isPreview: context.isPreview, mechanic: merge(args, { done, state, setState }) };
}

/** One of our engines, for a design in our own API or in either of Mechanic's dialects. */
export function wrapEngine<Args extends EngineArgs>(
  engine: Engine,
  extraArgs?: ExtraArgs<Args>,
): Engine {
  // `adapt` comes before `run`, in the same evaluation of the design.
  let imageNames: string[] = [];
  return {
    ...engine,
    adapt(design, notify) {
      const adapted = adaptExports(design, notify);
      imageNames = Object.entries(adapted.inputs ?? {})
        .filter(([, input]) => isRecord(input) && input.type === "image")
        .map(([name]) => name);
      return engine.adapt?.(adapted, notify) ?? adapted;
    },
    run(context) {
      context.root.id = "root";
      addFrameGetters(context);
      completeInputs(context, imageNames);
      // Made once, so that a React design's props keep their identity.
      let added: object | undefined;
      const handler = (args: object): unknown => {
        added ??= { ...commonArgs(args as Args, context), ...extraArgs?.(args as Args, context) };
        return context.handler(merge(args, added));
      };
      return engine.run({ ...context, handler });
    },
  };
}
