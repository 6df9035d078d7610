interface Drag {
  /** Where the dragged keys were. */
  frames: readonly number[];
  /** The one under the pointer. */
  grabbed: number;
  /** Frames that pull the grabbed key: the playhead's, and those of the keys that stay. */
  magnets: readonly number[];
  /** How near a magnet pulls, in frames. */
  reach: number;
  rulerFrames: number;
}

/** The nearest whole shift that keeps the keys on the ruler, or no further off it than they are. */
export function fitShift(frames: readonly number[], shift: number, rulerFrames: number): number {
  const room = Math.max(0, rulerFrames - 1 - Math.max(...frames));
  return Math.min(room, Math.max(-Math.min(...frames), Math.round(shift))) || 0;
}

/** How many frames the keys move when the pointer has travelled this many. */
export function snapShift(drag: Drag, travel: number): number {
  const { frames, grabbed, magnets, reach, rulerFrames } = drag;
  const distanceTo = (frame: number): number => Math.abs(frame - grabbed - travel);
  const [magnet] = magnets
    .filter((frame) => distanceTo(frame) <= reach)
    .sort((a, b) => distanceTo(a) - distanceTo(b));
  return fitShift(frames, magnet === undefined ? travel : magnet - grabbed, rulerFrames);
}
