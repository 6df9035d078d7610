type Vector = readonly number[];

/** The stretch between two places. A neighbour is given for each end that the path rounds. */
export interface Stretch {
  before?: Vector | null | undefined;
  from: Vector;
  to: Vector;
  after?: Vector | null | undefined;
}

export type Cubic = [start: Vector, leaving: Vector, arriving: Vector, end: Vector];

export function difference(to: Vector, from: Vector): number[] {
  return to.map((part, index) => part - from[index]!);
}

export function dot(a: Vector, b: Vector): number {
  return a.reduce((sum, part, index) => sum + part * b[index]!, 0);
}

/** The control point beside `place`, chosen so that places on a circle are joined by its arcs. */
function controlPoint(behind: Stretch["before"], place: Vector, ahead: Vector): Vector {
  const chord = difference(ahead, place);
  const last = behind ? difference(place, behind) : chord;
  const [chordSquared, lastSquared] = [dot(chord, chord), dot(last, last)];
  const tangent = chord.map((part, index) => part * lastSquared + last[index]! * chordSquared);
  const [size, length] = [Math.hypot(...tangent), Math.sqrt(chordSquared)];
  if (size < 1e-12) return place.map((part, index) => part + chord[index]! / 3);
  const cosine = Math.max(0, dot(tangent, chord) / (size * length));
  const arm = (2 * length) / (3 * (1 + cosine));
  return place.map((part, index) => part + (tangent[index]! / size) * arm);
}

export function cubicOf({ before, from, to, after }: Stretch): Cubic {
  return [from, controlPoint(before, from, to), controlPoint(after, to, from), to];
}

export function alongCubic([start, leaving, arriving, end]: Cubic, amount: number): number[] {
  const rest = 1 - amount;
  return start.map(
    (part, index) =>
      rest ** 3 * part +
      3 * rest * amount * (rest * leaving[index]! + amount * arriving[index]!) +
      amount ** 3 * end[index]!,
  );
}
