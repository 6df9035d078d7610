// Poses are plain JSON and controllers are pure, so a stored pose gives the same picture anywhere.

export type Point = readonly [x: number, y: number, z: number];

/** In radians. At 0 and 0 the camera looks along -z; yaw turns it left, and pitch up. */
interface Heading {
  readonly yaw: number;
  readonly pitch: number;
}

export interface OrbitPose extends Heading {
  readonly target: Point;
  readonly distance: number;
}

export interface FlyPose extends Heading {
  readonly position: Point;
}

/** What the user did since the last pose. */
export interface Gesture {
  /** Right and down, in heights of the view. Turns. */
  readonly drag?: readonly [number, number];
  /** Right and down, in heights of the view. Slides. */
  readonly pan?: readonly [number, number];
  /** A wheel event's `deltaY`, in pixels. */
  readonly wheel?: number;
  /** Seconds for which right, up and forward were held; negative for their opposites. */
  readonly move?: Point;
}

export interface OrbitOptions {
  /** Radians for a drag of one height. π by default. */
  rotateSpeed?: number;
  /** Distances to the target for a pan of one height. The default suits a 45° field of view. */
  panSpeed?: number;
  minDistance?: number;
  maxDistance?: number;
}

export interface FlyOptions {
  /** Radians for a drag of one height. π / 2 by default. */
  rotateSpeed?: number;
  /** Units a second. 5 by default. */
  speed?: number;
}

const STILL = [0, 0, 0] as const;
const ZOOM_PER_WHEEL_PIXEL = 0.001;
const SECONDS_PER_WHEEL_PIXEL = 0.002;

/** `point` moved along the right, up and forward axes of a camera. */
function moveAlong(
  point: Point,
  { yaw, pitch }: Heading,
  right: number,
  up: number,
  forward: number,
): Point {
  const level = forward * Math.cos(pitch) - up * Math.sin(pitch);
  return [
    point[0] + right * Math.cos(yaw) - level * Math.sin(yaw),
    point[1] + forward * Math.sin(pitch) + up * Math.cos(pitch),
    point[2] - right * Math.sin(yaw) - level * Math.cos(yaw),
  ];
}

function turn(heading: Heading, right: number, down: number): Heading {
  return {
    yaw: heading.yaw - right,
    pitch: Math.min(Math.max(heading.pitch - down, -Math.PI / 2), Math.PI / 2),
  };
}

/** A drag turns the scene with the pointer, a pan slides it, and the wheel zooms. Keys do the same. */
export function orbit(pose: OrbitPose, gesture: Gesture, options: OrbitOptions = {}): OrbitPose {
  const { drag = STILL, pan = STILL, wheel = 0, move = STILL } = gesture;
  const { rotateSpeed = Math.PI, panSpeed = 2 * Math.tan(Math.PI / 8) } = options;
  const { minDistance = 1e-3, maxDistance = 1e6 } = options;
  const slide = pose.distance * panSpeed;
  const distance = pose.distance * Math.exp(wheel * ZOOM_PER_WHEEL_PIXEL - move[2]);
  return {
    target: moveAlong(pose.target, pose, -pan[0] * slide, pan[1] * slide, 0),
    distance: Math.min(Math.max(distance, minDistance), maxDistance),
    ...turn(pose, drag[0] * rotateSpeed - move[0], drag[1] * rotateSpeed + move[1]),
  };
}

/** A drag looks around, keys and a pan move, and the wheel dashes forward. */
export function fly(pose: FlyPose, gesture: Gesture, options: FlyOptions = {}): FlyPose {
  const { drag = STILL, pan = STILL, wheel = 0, move = STILL } = gesture;
  const { rotateSpeed = Math.PI / 2, speed = 5 } = options;
  const heading = turn(pose, drag[0] * rotateSpeed, drag[1] * rotateSpeed);
  const right = (move[0] - pan[0]) * speed;
  const up = (move[1] + pan[1]) * speed;
  const forward = (move[2] - wheel * SECONDS_PER_WHEEL_PIXEL) * speed;
  return { position: moveAlong(pose.position, heading, right, up, forward), ...heading };
}
