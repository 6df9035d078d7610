import {
  coneGeometry,
  cubeGeometry,
  cylinderGeometry,
  discGeometry,
  flattenNormals,
  Model,
  sphereGeometry,
  srgb,
  torusGeometry,
} from "framewright/gl";
import type { Device, Framebuffer, Geometry } from "framewright/gl";
import { Mat4 } from "framewright/math";
import fragment from "./surface.frag";
import vertex from "./surface.vert";

type Colors = Record<"room" | "stone" | "cool" | "warm" | "spark", string>;

interface Scene {
  /** `progress` runs from 0 to 1 over the loop. */
  move: (progress: number) => void;
  drawShadows: (target: Framebuffer) => void;
  draw: () => void;
}

const TURN = 2 * Math.PI;
const TRACK = 2.05;
const SHADOW = {
  vertex: `in vec3 position; uniform mat4 beamMatrix, place;
    void main() { gl_Position = beamMatrix * place * vec4(position, 1); }`,
  fragment: "void main() {}",
};

const ball = (radius: number): Geometry => sphereGeometry({ radius, segments: 56, rings: 28 });
const drum = (radius: number, height: number, segments = 72): Geometry =>
  cylinderGeometry({ radius, height, segments });

export function arrange(device: Device, { room, stone, cool, warm, spark }: Colors): Scene {
  const surfaces: Model[] = [];
  const shadows: Model[] = [];
  function add(geometry: Geometry, paint: string, gloss: number, at: number[]): Mat4 {
    const place = new Mat4().translate(at);
    const shared = { geometry, state: { cull: "back" } } as const;
    const uniforms = { place, paint, gloss };
    surfaces.push(
      new Model(device, {
        ...shared,
        id: surfaces.length,
        vertex,
        fragment,
        modules: [srgb],
        uniforms,
      }),
    );
    shadows.push(new Model(device, { ...shared, ...SHADOW, uniforms: { place } }));
    return place;
  }

  add(flattenNormals(drum(0.62, 1.7, 18)), stone, 0, [-0.55, 0.85, -0.45]);
  add(drum(0.78, 0.14), stone, 0, [-0.55, 1.77, -0.45]);
  add(ball(0.72), cool, 1, [-0.55, 2.56, -0.45]);
  add(drum(0.8, 0.36), stone, 0, [0.62, 0.18, 0.62]);
  const ring = add(
    torusGeometry({ radius: 0.46, tubeRadius: 0.13, segments: 64, tubeSegments: 24 }),
    spark,
    1,
    [0, 0, 0],
  );
  const hoop = torusGeometry({ radius: 0.78, tubeRadius: 0.22, segments: 72, tubeSegments: 28 });
  add(hoop, warm, 0.35, [TRACK * Math.cos(0.3), 0.1, -TRACK * Math.sin(0.3)])
    .rotateY(0.3)
    .rotateX(TURN / 4);
  add(coneGeometry({ bottomRadius: 0.85, height: 2.9, segments: 72 }), warm, 0, [0.9, 1.45, -4.2]);
  for (const step of [0, 1, 2, 3]) {
    const side = 2.2 - 0.5 * step;
    add(cubeGeometry(), room, 0, [-3.7, 0.4 * step + 0.2, -3]).scale([side, 0.4, side]);
  }
  add(ball(0.34), stone, 0.3, [-0.6, 0.34, 3.5]);
  const runner = add(ball(0.3), cool, 1, [0, 0, 0]);
  add(discGeometry({ radius: 120, rings: 12, ringPower: 3 }), room, 0, [0, 0, 0]);
  // The floor shades nothing.
  shadows.pop()!.dispose();

  return {
    move(progress) {
      const lap = 2 * TURN * progress;
      const angle = lap + 0.6 * Math.sin(lap) - 1.6;
      runner.setTranslation([TRACK * Math.cos(angle), 0.3, -TRACK * Math.sin(angle)]);
      ring
        .identity()
        .translate([0.62, 0.95, 0.62])
        .rotateY(1.5 * TURN * progress)
        .rotateX(TURN / 4);
    },
    drawShadows: (target) => shadows.forEach((model) => model.draw({ target })),
    draw: () => surfaces.forEach((model) => model.draw()),
  };
}
