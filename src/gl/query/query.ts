import { choose } from "../device/checks.ts";
import type { Device } from "../device/device.ts";
import { Resource } from "../device/resource.ts";

const TARGETS = {
  occlusion: ({ gl }) => gl.ANY_SAMPLES_PASSED,
  "occlusion-conservative": ({ gl }) => gl.ANY_SAMPLES_PASSED_CONSERVATIVE,
  "primitives-written": ({ gl }) => gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
  "time-elapsed": ({ timer }) => timer.extension?.TIME_ELAPSED_EXT,
} satisfies Record<string, (device: Device) => number | undefined>;

/** Ask `Query.isSupported` for "time-elapsed". A frame that uses one adds no `gpuTimeMs`. */
export type QueryType = keyof typeof TARGETS;

/**
 * For occlusion, 1 if any sample passed, else 0. For time, milliseconds, or "disjoint" when the
 * GPU's clock was disturbed and the measurement is void.
 */
export type QueryResult = number | "disjoint";

/** Asks the GPU about the draws between `begin()` and `end()`. The answer comes in a later task. */
export class Query extends Resource<Device> {
  readonly type: QueryType;
  readonly #target: number;
  readonly #handle: WebGLQuery;
  #phase: "unused" | "open" | "ended" = "unused";
  #answer: QueryResult | undefined;
  #runCount = 0;
  #disjointsAtBegin = 0;

  static isSupported(device: Device, type: QueryType): boolean {
    return choose("Query", "type", TARGETS, type)(device) !== undefined;
  }

  constructor(device: Device, type: QueryType) {
    super(device, "Query", type);
    const target = choose("Query", "type", TARGETS, type)(device);
    if (target === undefined) {
      throw new Error(
        `${this.label} is unsupported in this browser. Ask Query.isSupported() first.`,
      );
    }
    this.type = type;
    this.#target = target;
    this.#handle = device.gl.createQuery();
    this.defer(() => {
      this.end();
      device.gl.deleteQuery(this.#handle);
    });
  }

  /** Drops any answer that is still to come. */
  begin(): this {
    this.assertUsable();
    const { gl, timer } = this.device;
    if (this.type === "time-elapsed") {
      timer.abandon();
      this.#disjointsAtBegin = timer.countDisjoints();
    }
    const isTaken = this.type.startsWith("occlusion")
      ? this.#isOpen(gl.ANY_SAMPLES_PASSED) || this.#isOpen(gl.ANY_SAMPLES_PASSED_CONSERVATIVE)
      : this.#isOpen(this.#target);
    if (isTaken)
      throw new Error(`${this.label}: a query of this kind is still open. End it first.`);
    gl.beginQuery(this.#target, this.#handle);
    this.#phase = "open";
    this.#answer = undefined;
    this.#runCount++;
    return this;
  }

  /** Does nothing unless the query is open. */
  end(): this {
    if (this.#phase !== "open") return this;
    this.device.gl.endQuery(this.#target);
    this.device.gl.flush();
    this.#phase = "ended";
    return this;
  }

  /** The answer, or undefined until it has come. */
  poll(): QueryResult | undefined {
    this.assertUsable();
    if (this.#phase !== "ended" || this.#answer !== undefined || this.device.isLost)
      return this.#answer;
    const { gl, timer } = this.device;
    if (!gl.getQueryParameter(this.#handle, gl.QUERY_RESULT_AVAILABLE)) return undefined;
    const value = Number(gl.getQueryParameter(this.#handle, gl.QUERY_RESULT));
    if (this.type !== "time-elapsed") this.#answer = value;
    else
      this.#answer = timer.countDisjoints() === this.#disjointsAtBegin ? value / 1e6 : "disjoint";
    return this.#answer;
  }

  /** Polls until the answer comes. Rejects if the query is begun again, disposed or lost. */
  async result({ maxPolls = Infinity } = {}): Promise<QueryResult> {
    if (this.#phase !== "ended") throw new Error(`${this.label}: call begin() and end() first.`);
    const runCount = this.#runCount;
    for (let polls = 0; polls < maxPolls; polls++) {
      this.device.assertUsable(this.label);
      if (this.#runCount !== runCount)
        throw new Error(`${this.label} was begun again before its answer came.`);
      const answer = this.poll();
      if (answer !== undefined) return answer;
      await this.device.nextTask();
    }
    throw new Error(`${this.label}: no answer after ${maxPolls} polls. Allow more.`);
  }

  #isOpen(target: number): boolean {
    const { gl } = this.device;
    return gl.getQuery(target, gl.CURRENT_QUERY) !== null;
  }
}
