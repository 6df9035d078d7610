// Writes the sound that a new project starts with: four bars at 120 bpm, which loop. It needs ffmpeg.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const OUT = fileURLToPath(new URL("../starters/static/beat.mp3", import.meta.url));
const RATE = 48_000;
const STEP_SECONDS = 0.125;
const STEPS_IN_BAR = 16;
/** A bar each, as MIDI notes: A minor 9, F major 9, D minor 9, E minor 7. */
const BARS = [
  { root: 45, chord: [60, 64, 67, 71] },
  { root: 41, chord: [60, 64, 67, 69] },
  { root: 50, chord: [60, 64, 65, 69] },
  { root: 40, chord: [59, 62, 64, 67] },
];
const LENGTH = BARS.length * STEPS_IN_BAR * STEP_SECONDS * RATE;

const sine = (turns) => Math.sin(2 * Math.PI * turns);
const hertzOf = (note) => 440 * 2 ** ((note - 69) / 12);
const decay = (seconds, rate) => Math.exp(-seconds * rate);

let noiseState = 1;
const noise = () => (noiseState = (noiseState * 48_271) % 2_147_483_647) / 2 ** 30 - 1;

/** Noise without its low end. */
function hiss(rate) {
  let last = 0;
  return (seconds) => {
    const before = last;
    last = noise();
    return (last - before) * decay(seconds, rate);
  };
}

const kick = (seconds) => sine(50 * seconds + 3.2 * (1 - decay(seconds, 38))) * decay(seconds, 10);
const snare = (seconds) => (noise() + sine(190 * seconds)) * decay(seconds, 26);
const bass = (note) => (seconds) =>
  Math.tanh(2.5 * sine(hertzOf(note) * seconds) * decay(seconds, 11));
const piano = (note) => (seconds) => {
  const turns = hertzOf(note) * seconds;
  return sine(turns + 0.25 * sine(turns) * decay(seconds, 9)) * decay(seconds, 5);
};

const stereo = new Float32Array(LENGTH * 2);

/** What rings past the end comes round to the start. `pan` is from -1 to 1. */
function play(step, voice, gain, pan = 0) {
  const start = step * STEP_SECONDS * RATE;
  for (let index = 0; index < 1.5 * RATE; index++) {
    const value = voice(index / RATE) * gain * Math.min(1, index / 96);
    const at = ((start + index) % LENGTH) * 2;
    stereo[at] += value * (1 - pan);
    stereo[at + 1] += value * (1 + pan);
  }
}

BARS.forEach(({ root, chord }, bar) => {
  const on = (steps, sound) => steps.forEach((step) => sound(bar * STEPS_IN_BAR + step));
  on([0, 4, 8, 12], (step) => play(step, kick, 0.62));
  on([4, 12], (step) => play(step, snare, 0.12));
  on([2, 6, 10, 14], (step) => play(step, hiss(32), 0.04, 0.3));
  on([3, 7, 11, 15], (step) => play(step, hiss(90), 0.02, -0.3));
  on([2, 6, 10, 14], (step) => play(step, bass(root), 0.13));
  on([0, 3, 6, 10], (step) => {
    for (const note of chord) {
      play(step, piano(note), 0.06, -0.15);
      play(step + 3, piano(note + 12), 0.015, 0.7);
    }
  });
});

const peak = stereo.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const args = `-v error -y -f f32le -ar ${RATE} -ac 2 -i - -af volume=${0.84 / peak} -b:a 112k`;
execFileSync("ffmpeg", [...args.split(" "), OUT], { input: Buffer.from(stereo.buffer) });
