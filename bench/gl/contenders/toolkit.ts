import { createDevice, Model, type Device } from "../../../src/gl/index.ts";
import { Mat4, Vec4, viewsOf } from "../../../src/math/index.ts";
import {
  CONTEXT_ATTRIBUTES,
  createItems,
  DRAW_COUNT,
  INDICES,
  INSTANCE_COUNT,
  POSITIONS,
  SHADERS,
  VIEW_PROJECTION,
  type Contender,
  type SceneName,
} from "../scene.ts";

function setUp(canvas: HTMLCanvasElement, scene: SceneName): { device: Device; model: Model } {
  const device = createDevice({
    canvas,
    contextAttributes: { ...CONTEXT_ATTRIBUTES, stencil: false },
  });
  device.setUniforms({ viewProjection: new Mat4(VIEW_PROJECTION) });
  const model = new Model(device, {
    ...SHADERS[scene],
    attributes: { position: POSITIONS },
    indices: INDICES,
  });
  return { device, model };
}

export const toolkit: Contender = {
  draws(canvas) {
    const { device, model } = setUp(canvas, "draws");
    const items = createItems(DRAW_COUNT);
    const modelMatrix = new Mat4();
    const color = new Vec4();
    model.setUniforms({ modelMatrix, color });
    return (time) => {
      device.clear();
      for (let i = 0; i < DRAW_COUNT; i++) {
        const item = items[i]!;
        modelMatrix.fromRotationZ(item.phase + time).setTranslation(item.position);
        color.copy(item.color);
        model.draw();
      }
    };
  },

  instances(canvas) {
    const { device, model } = setUp(canvas, "instances");
    const items = createItems(INSTANCE_COUNT);
    const instanceMatrix = new Float32Array(INSTANCE_COUNT * 16);
    const matrices = viewsOf(Mat4, instanceMatrix);
    return (time) => {
      for (let i = 0; i < INSTANCE_COUNT; i++) {
        const { position, phase } = items[i]!;
        matrices[i]!.fromRotationZ(phase + time).setTranslation(position);
      }
      device.clear();
      model.setInstances({ instanceMatrix }).draw();
    };
  },
};
