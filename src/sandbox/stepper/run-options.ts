import type { Fault } from "../../protocol/messages.ts";
import type { LoadedDesign } from "../design-loader.ts";
import type { Carryover } from "../engine.ts";
import type { DeliveredInputs } from "../input-delivery.ts";
import type { CanvasReuse } from "./canvas-reuse.ts";

export interface RunOptions extends DeliveredInputs {
  design: LoadedDesign;
  seed: string;
  canvases?: CanvasReuse | undefined;
  memory?: unknown;
  isPreview: boolean;
  onCarryover: (changes: Carryover) => void;
  scale: number;
  tile: () => number | null;
  /** The frame of an animation that a still is set up for. Its footage shows that moment. */
  stillFrame?: number;
  notify: (text: string) => void;
  onFault: (fault: Fault) => void;
  /** Called before design code runs towards a frame that is not for show. */
  onDrawing?: (frame: number) => void;
  /** The engine has asked for a new run. */
  onLost: () => void;
}
