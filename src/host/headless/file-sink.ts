import type { Sink } from "../export/files/sink.ts";

/**
 * The collector does not count a request's copy of its body, and would let some sixty build up. It
 * does count a buffer, which takes no memory while nobody touches it.
 */
const BALLAST_BYTES = 8 * 1024 * 1024;

/** Sends the job's file to the command line. */
export const fileSink: Sink = {
  async write(body, position) {
    const response = await fetch(`job/output?position=${position}`, { method: "POST", body });
    Object.assign(response, { ballast: new ArrayBuffer(BALLAST_BYTES) });
    if (!response.ok) throw new Error(await response.text());
  },
};
