import * as pixi from "pixi.js";
import { Batch, createDevice, Texture } from "../../src/gl/index.ts";
import { CANVAS_SIZE, move, pictures, type Contender } from "./scene.ts";

const ANCHOR = { anchorX: 0.5, anchorY: 0.5 };

async function pixiDrawing(
  canvas: HTMLCanvasElement,
  stage: pixi.Container,
  sprites: Parameters<typeof move>[0],
): ReturnType<Contender> {
  const renderer = new pixi.WebGLRenderer();
  await renderer.init({
    canvas,
    width: CANVAS_SIZE,
    height: CANVAS_SIZE,
    backgroundAlpha: 0,
    antialias: false,
  });
  pixi.Ticker.system.stop();
  return (frame) => {
    move(sprites, frame);
    renderer.render(stage);
  };
}

export const CONTENDERS = {
  toolkit(canvas, count) {
    const device = createDevice({ canvas, contextAttributes: { antialias: false } });
    const textures = pictures().map((source) => new Texture(device, { source, premultiply: true }));
    const batch = new Batch(device);
    const sprites = Array.from({ length: count }, () => ({ x: 0, y: 0, rotation: 0, ...ANCHOR }));
    const drawAll = (): void => {
      for (let i = 0; i < count; i++) batch.sprite(textures[i % textures.length]!, sprites[i]);
    };
    return Promise.resolve((frame) => {
      move(sprites, frame);
      device.clear();
      batch.draw(drawAll);
    });
  },

  sprites(canvas, count) {
    const textures = pictures().map((source) => pixi.Texture.from(source));
    const stage = new pixi.Container();
    const sprites = Array.from({ length: count }, (_, i) =>
      stage.addChild(new pixi.Sprite({ texture: textures[i % textures.length]!, anchor: 0.5 })),
    );
    return pixiDrawing(canvas, stage, sprites);
  },

  particles(canvas, count) {
    const texture = pixi.Texture.from(pictures()[0]!);
    const particles = Array.from(
      { length: count },
      () => new pixi.Particle({ texture, ...ANCHOR }),
    );
    const stage = new pixi.ParticleContainer({
      dynamicProperties: { position: true, rotation: true },
    });
    for (const particle of particles) stage.addParticle(particle);
    return pixiDrawing(canvas, stage, particles);
  },
} satisfies Record<string, Contender>;
