/** What playback goes through, in samples of the timeline. `end` may be Infinity. */
export interface Bounds {
  start: number;
  end: number;
  isLooping: boolean;
}

/** Which sample of the timeline sounds when: `sample` does once `elapsed` have been played. */
export interface Course extends Bounds {
  elapsed: number;
  sample: number;
}

/** A course that begins at the sample, or at the bounds' start if the sample is outside them. */
export function courseFrom(bounds: Bounds, sample: number, elapsed: number): Course {
  const isInside = sample >= bounds.start && sample < bounds.end;
  return { ...bounds, elapsed, sample: isInside ? sample : bounds.start };
}

/** Null past the end of a course that does not loop. */
export function sampleAt(course: Course, elapsed: number): number | null {
  const { start, end, isLooping } = course;
  const sample = course.sample + Math.max(0, elapsed - course.elapsed);
  if (sample < end) return sample;
  return isLooping ? start + ((sample - end) % (end - start)) : null;
}

/** The stretches of the timeline that fill `count` samples of playing. `offset` is each one's place among those. */
export function* stretchesOf(
  course: Course,
  elapsed: number,
  count: number,
): Generator<{ offset: number; sample: number; count: number }> {
  for (let offset = 0; offset < count;) {
    const sample = sampleAt(course, elapsed + offset);
    if (sample === null) return;
    const taken = Math.min(count - offset, course.end - sample);
    yield { offset, sample, count: taken };
    offset += taken;
  }
}
