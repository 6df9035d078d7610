import { SAMPLE_RATE } from "../../../design/sound/clip.ts";
import type { Stereo } from "../../../design/sound/clip.ts";
import { pause } from "../../pause.ts";
import { courseFrom, sampleAt, stretchesOf } from "./course.ts";
import type { Bounds, Course } from "./course.ts";

export interface SpeakerOptions {
  /** Mixes a stretch of the timeline. It is not called again before it has answered. */
  read: (sample: number, count: number) => Promise<Stereo>;
  /** The browser has allowed sound, or has taken it away. */
  onChange: () => void;
  onError: (error: unknown) => void;
}

/** One stretch of playing, from Play to Pause. Its chunks are numbered from its start. */
interface Run {
  course: Course;
  /** The audio clock's sample at which it began; null until its first chunk is mixed. */
  origin: number | null;
  /** The most that has been heard. The clock's reports jitter, and time must not go back. */
  heard: number;
  output: GainNode;
  chunks: Map<number, { node: AudioBufferSourceNode; version: number }>;
}

const CHUNK = SAMPLE_RATE / 10;
/** The page may be busy for this many chunks without a gap in the sound. */
const CHUNKS_AHEAD = 6;
/** What is sent to the audio thread is played no sooner than this. */
const LEAD = SAMPLE_RATE / 40;
const FILL_MS = 25;
const SCRUB = SAMPLE_RATE / 10;
/** Keeps a start or a stop from clicking. */
const RAMP_SECONDS = 0.008;

/** Plays a mix through Web Audio, a chunk at a time, and says which sample is being heard. */
export class Speaker {
  readonly #options: SpeakerOptions;
  readonly #context = new AudioContext({ sampleRate: SAMPLE_RATE });
  readonly #closed = new AbortController();
  #run: Run | null = null;
  #version = 0;
  #reading: Promise<unknown> = Promise.resolve();
  #scrubbed: { wanted: number | null; isMixing: boolean; output: GainNode | null } = {
    wanted: null,
    isMixing: false,
    output: null,
  };

  constructor(options: SpeakerOptions) {
    const listening = { capture: true, signal: this.#closed.signal };
    this.#options = options;
    this.#context.addEventListener("statechange", options.onChange, listening);
    document.addEventListener("visibilitychange", options.onChange, listening);
    for (const type of ["pointerdown", "pointerup", "keydown"]) {
      window.addEventListener(type, () => this.allow(), listening);
    }
    this.allow();
  }

  /** Asks the browser for sound, which it grants after a click or a key. */
  allow(): void {
    if (!this.isAllowed) this.#context.resume().catch(() => {});
  }

  /** Browsers keep a page silent until it is clicked. */
  get isAllowed(): boolean {
    return this.#context.state === "running";
  }

  get isPlaying(): boolean {
    return this.#run !== null;
  }

  /** Begins at the sample, unless it is playing already: then it only takes the bounds. Gives the sample that is heard now, or null after the end. */
  play(sample: number, bounds: Bounds): number | null {
    const run = (this.#run ??= this.#start(courseFrom(bounds, sample, 0)));
    const elapsed = this.#elapsed(run);
    const heard = sampleAt(run.course, elapsed);
    const { start, end, isLooping } = run.course;
    if (start === bounds.start && end === bounds.end && isLooping === bounds.isLooping)
      return heard;
    run.course = courseFrom(bounds, heard ?? end, elapsed);
    this.remix();
    return run.course.sample;
  }

  stop(): void {
    if (this.#run) this.#fadeOut(this.#run.output);
    this.#run = null;
  }

  /** The mix has changed. What is not yet sounding is mixed again. */
  remix(): void {
    this.#version++;
  }

  /** Plays a moment of the timeline. A newer call replaces one that waits. */
  scrub(sample: number): void {
    this.#scrubbed.wanted = sample;
    if (!this.#scrubbed.isMixing) this.#playScrubs().catch(this.#options.onError);
  }

  close(): void {
    this.#run = this.#scrubbed.wanted = null;
    this.#closed.abort();
    this.#context.close().catch(() => {});
  }

  get #now(): number {
    return Math.ceil(this.#context.currentTime * SAMPLE_RATE);
  }

  /** By what leaves the loudspeaker, which with Bluetooth is well behind `currentTime`. */
  #elapsed(run: Run): number {
    if (run.origin === null) return 0;
    const { currentTime, outputLatency } = this.#context;
    const { contextTime = 0, performanceTime = 0 } = this.#context.getOutputTimestamp();
    const stamped = contextTime + (performance.now() - performanceTime) / 1000;
    const isSound = contextTime > 0 && stamped > currentTime - 1;
    const seconds = isSound ? Math.min(stamped, currentTime) : currentTime - (outputLatency || 0);
    return (run.heard = Math.max(run.heard, Math.round(seconds * SAMPLE_RATE) - run.origin));
  }

  #start(course: Course): Run {
    const run = { course, origin: null, heard: 0, output: this.#openOutput(), chunks: new Map() };
    queueMicrotask(() => void this.#keepFilled(run).catch(this.#options.onError));
    return run;
  }

  async #keepFilled(run: Run): Promise<void> {
    while (this.#run === run) {
      const index = this.#nextChunk(run);
      await (index === null ? pause(FILL_MS) : this.#fill(run, index));
    }
  }

  #nextChunk({ origin, chunks }: Run): number | null {
    if (origin === null) return 0;
    const current = Math.max(0, Math.floor((this.#now + LEAD - origin) / CHUNK));
    for (const index of chunks.keys()) if (index < current) chunks.delete(index);
    if (!chunks.has(current)) return current;
    for (let index = current + 1; index <= current + CHUNKS_AHEAD; index++) {
      if (chunks.get(index)?.version !== this.#version) return index;
    }
    return null;
  }

  async #fill(run: Run, index: number): Promise<void> {
    const version = this.#version;
    const node = await this.#mix(stretchesOf(run.course, index * CHUNK, CHUNK), CHUNK);
    if (this.#run !== run) return;
    const soonest = this.#now + LEAD;
    if (run.origin === null) this.#fadeIn(run.output, (run.origin = soonest + LEAD));
    const due = run.origin + index * CHUNK;
    const old = run.chunks.get(index);
    // Too late to replace it without a click.
    if (old && due < soonest) return;
    old?.node.disconnect();
    const late = Math.max(0, soonest - due);
    node.connect(run.output);
    node.start((due + late) / SAMPLE_RATE, late / SAMPLE_RATE);
    run.chunks.set(index, { node, version });
  }

  async #playScrubs(): Promise<void> {
    const scrubbed = this.#scrubbed;
    scrubbed.isMixing = true;
    try {
      for (let sample = scrubbed.wanted; sample !== null; sample = scrubbed.wanted) {
        scrubbed.wanted = null;
        const node = await this.#mix([{ offset: 0, sample, count: SCRUB }], SCRUB);
        if (this.#run || this.#closed.signal.aborted) return;
        if (scrubbed.output) this.#fadeOut(scrubbed.output);
        const output = (scrubbed.output = this.#openOutput());
        const start = this.#now + LEAD / 2;
        const end = (start + SCRUB) / SAMPLE_RATE;
        this.#fadeIn(output, start);
        output.gain.setValueAtTime(1, end - 2 * RAMP_SECONDS).linearRampToValueAtTime(0, end);
        node.connect(output);
        node.start(start / SAMPLE_RATE);
        // Any shorter, a moment is not recognised.
        await pause(2 * FILL_MS);
      }
    } finally {
      scrubbed.isMixing = false;
    }
  }

  async #mix(
    stretches: Iterable<{ offset: number; sample: number; count: number }>,
    length: number,
  ): Promise<AudioBufferSourceNode> {
    const buffer = new AudioBuffer({ length, numberOfChannels: 2, sampleRate: SAMPLE_RATE });
    for (const { offset, sample, count } of stretches) {
      const reading = this.#reading.then(() => this.#options.read(sample, count));
      this.#reading = reading.catch(() => {});
      const channels = await reading;
      channels.forEach((samples, channel) => buffer.copyToChannel(samples, channel, offset));
    }
    return new AudioBufferSourceNode(this.#context, { buffer });
  }

  #openOutput(): GainNode {
    const output = new GainNode(this.#context, { gain: 0 });
    output.connect(this.#context.destination);
    return output;
  }

  #fadeIn({ gain }: GainNode, sample: number): void {
    const seconds = sample / SAMPLE_RATE;
    gain.setValueAtTime(0, seconds).linearRampToValueAtTime(1, seconds + RAMP_SECONDS / 4);
  }

  #fadeOut(output: GainNode): void {
    const { currentTime } = this.#context;
    output.gain
      .cancelScheduledValues(currentTime)
      .setTargetAtTime(0, currentTime, RAMP_SECONDS / 2);
    setTimeout(() => output.disconnect(), 10 * RAMP_SECONDS * 1000);
  }
}
