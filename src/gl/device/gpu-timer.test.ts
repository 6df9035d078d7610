import { expect, test } from "vitest";
import { GpuTimer } from "./gpu-timer.ts";

/** A context with the timer extension, which a browser without a GPU lacks. */
function timedContext() {
  const gpu = {
    queries: [] as { nanoseconds?: number }[],
    isDisjoint: false,
    open: null as unknown,
  };
  const gl = {
    QUERY_RESULT: 1,
    QUERY_RESULT_AVAILABLE: 2,
    getExtension: () => ({ TIME_ELAPSED_EXT: 3, GPU_DISJOINT_EXT: 4 }),
    createQuery: () => gpu.queries[gpu.queries.push({}) - 1],
    deleteQuery: (query: object) => gpu.queries.splice(gpu.queries.indexOf(query), 1),
    getQuery: () => gpu.open,
    beginQuery: (_: number, query: object) =>
      (gpu.open = Object.assign(query, { nanoseconds: undefined })),
    endQuery: () => (gpu.open = null),
    getQueryParameter: ({ nanoseconds }: { nanoseconds?: number }, name: number) =>
      name === 1 ? nanoseconds : nanoseconds !== undefined,
    getParameter: () => {
      const { isDisjoint } = gpu;
      gpu.isDisjoint = false;
      return isDisjoint;
    },
  };
  const timer = new GpuTimer(gl as unknown as WebGL2RenderingContext);
  const frame = () => {
    timer.begin();
    timer.end();
    return timer.latestMs;
  };
  return { gpu, timer, frame };
}

test("reports a frame's time once it is back, and drops a disjoint one", () => {
  const { gpu, frame } = timedContext();
  expect(frame()).toBe("pending");
  gpu.queries[0].nanoseconds = 2_500_000;
  expect(frame()).toBe(2.5);
  gpu.queries[0].nanoseconds = 9_000_000;
  gpu.isDisjoint = true;
  expect(frame()).toBe("pending");
});

test("makes a bounded number of queries when answers never come, and frees them", () => {
  const { gpu, timer, frame } = timedContext();
  for (let i = 0; i < 100; i++) frame();
  expect(gpu.queries).toHaveLength(8);
  timer.dispose();
  expect(gpu.queries).toHaveLength(0);
});

test("leaves another open timer alone", () => {
  const { gpu, frame } = timedContext();
  gpu.open = "theirs";
  frame();
  expect(gpu.open).toBe("theirs");
});
