import { Camera, discKernel, Framebuffer, hemisphereKernel } from "framewright/gl";
import type { Device, Kernel } from "framewright/gl";
import { Vec3 } from "framewright/math";

const SUN = [-0.95, 0.85, 0.42];

interface Beam {
  camera: Camera;
  target: Framebuffer;
}

/** A parallel light and its shadow map, as the uniforms `<name>Direction`, `Matrix` and `Depth`. */
function beam(device: Device, name: string, side: number): Beam {
  const camera = new Camera({ parallel: true, viewHeight: 10, near: -12, far: 16 });
  const depth = { format: "depth16", compare: "less-equal", filter: "linear" } as const;
  const target = new Framebuffer(device, { width: side, height: side, colors: [], depth });
  device.setUniforms({
    [`${name}Direction`]: camera.position,
    [`${name}Matrix`]: camera.viewProjectionMatrix,
    [`${name}Depth`]: target.depth!,
  });
  return { camera, target };
}

/**
 * Each sample has hard shadows, from one spot of the sun and one of the sky. Their average is a
 * soft shadow, and the shade that gathers in corners.
 */
export class Light {
  readonly #device: Device;
  readonly #softness: number;
  readonly #sun: Beam;
  readonly #sky: Beam;
  readonly #sunSpots: Kernel;
  readonly #skySpots: Kernel;

  constructor(device: Device, samples: number, softness: number) {
    this.#device = device;
    this.#softness = softness;
    this.#sun = beam(device, "sun", 1024);
    this.#sky = beam(device, "sky", 512);
    this.#sunSpots = discKernel(samples, 11);
    this.#skySpots = hemisphereKernel(samples, 12);
  }

  cast(drawShadows: (target: Framebuffer) => void): void {
    const device = this.#device;
    const [x = 0, z = 0] = this.#sunSpots.get(device.sampleIndex);
    this.#sun.camera.lookAt(
      new Vec3(x, 0, z)
        .multiply(this.#softness * 1.5)
        .add(SUN)
        .normalize(),
    );
    this.#sky.camera.lookAt(this.#skySpots.get(device.sampleIndex));
    for (const { camera, target } of [this.#sun, this.#sky]) {
      device.setUniforms({ beamMatrix: camera.viewProjectionMatrix });
      device.clear({ target });
      drawShadows(target);
    }
  }
}
