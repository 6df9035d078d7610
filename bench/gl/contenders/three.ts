// three.js at its quickest: the same raw shaders, and no sorting, culling or automatic matrices.
import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  DoubleSide,
  DynamicDrawUsage,
  GLSL3,
  InstancedMesh,
  Matrix4,
  Mesh,
  RawShaderMaterial,
  Scene,
  Vector4,
  WebGLRenderer,
} from "three";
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

const geometry = new BufferGeometry()
  .setAttribute("position", new BufferAttribute(POSITIONS, 3))
  .setIndex(new BufferAttribute(INDICES, 1));

function createMaterial(scene: SceneName, color: number[] = []): RawShaderMaterial {
  return new RawShaderMaterial({
    glslVersion: GLSL3,
    side: DoubleSide,
    vertexShader: `precision highp float;\n${SHADERS[scene].vertex}`,
    fragmentShader: `precision highp float;\n${SHADERS[scene].fragment}`,
    uniforms: {
      viewProjection: { value: new Matrix4().fromArray(VIEW_PROJECTION) },
      color: { value: new Vector4(...color) },
    },
  });
}

function createRender(canvas: HTMLCanvasElement, meshes: Mesh[]): () => void {
  const renderer = new WebGLRenderer({ canvas, ...CONTEXT_ATTRIBUTES });
  const scene = new Scene().add(...meshes);
  const camera = new Camera();
  renderer.sortObjects = scene.matrixWorldAutoUpdate = false;
  for (const mesh of meshes) mesh.frustumCulled = false;
  return () => renderer.render(scene, camera);
}

export const three: Contender = {
  draws(canvas) {
    const items = createItems(DRAW_COUNT);
    const meshes = items.map(({ color }) => new Mesh(geometry, createMaterial("draws", color)));
    const render = createRender(canvas, meshes);
    return (time) => {
      for (let i = 0; i < DRAW_COUNT; i++) {
        const { position, phase } = items[i]!;
        meshes[i]!.matrixWorld.makeRotationZ(phase + time).setPosition(
          position[0],
          position[1],
          position[2],
        );
      }
      render();
    };
  },

  instances(canvas) {
    const items = createItems(INSTANCE_COUNT);
    const mesh = new InstancedMesh(geometry, createMaterial("instances"), INSTANCE_COUNT);
    mesh.instanceMatrix.setUsage(DynamicDrawUsage);
    const render = createRender(canvas, [mesh]);
    const matrix = new Matrix4();
    return (time) => {
      for (let i = 0; i < INSTANCE_COUNT; i++) {
        const { position, phase } = items[i]!;
        mesh.setMatrixAt(
          i,
          matrix.makeRotationZ(phase + time).setPosition(position[0], position[1], position[2]),
        );
      }
      mesh.instanceMatrix.needsUpdate = true;
      render();
    };
  },
};
