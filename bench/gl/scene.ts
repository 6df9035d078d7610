// The work that every contender does: the same shaders, geometry, motion and picture.

export const DRAW_COUNT = 2_000;
export const INSTANCE_COUNT = 50_000;
export const CANVAS_SIZE = 64;
export const CONTEXT_ATTRIBUTES: WebGLContextAttributes = {
  antialias: false,
  preserveDrawingBuffer: true,
  alpha: true,
};

export type SceneName = "draws" | "instances";

/** Sets a scene up on a canvas, and returns the function that draws a frame of it. */
export type Contender = Record<SceneName, (canvas: HTMLCanvasElement) => (time: number) => void>;

// One small triangle, because without a GPU its vertices are processed on the CPU too.
export const POSITIONS = new Float32Array([-0.02, -0.02, 0, 0.02, -0.02, 0, 0, 0.02, 0]);
export const INDICES = new Uint16Array([0, 1, 2]);
export const VIEW_PROJECTION = new Float32Array([
  0.9, 0, 0, 0, 0, 0.9, 0, 0, 0, 0, -0.9, 0, 0, 0, 0, 1,
]);

export const SHADERS = {
  draws: {
    vertex: `in vec3 position;
      uniform mat4 viewProjection, modelMatrix;
      void main() { gl_Position = viewProjection * modelMatrix * vec4(position, 1); }`,
    fragment: `uniform vec4 color; out vec4 fragColor; void main() { fragColor = color; }`,
  },
  instances: {
    vertex: `in vec3 position; in mat4 instanceMatrix;
      uniform mat4 viewProjection;
      out float height;
      void main() {
        height = instanceMatrix[3].z * 0.5 + 0.5;
        gl_Position = viewProjection * instanceMatrix * vec4(position, 1);
      }`,
    fragment: `in float height; out vec4 fragColor; void main() { fragColor = vec4(height, 0.5, 0, 1); }`,
  },
};

/** Each turns about z, by its phase plus the time. */
export interface Item {
  readonly position: [number, number, number];
  readonly color: [number, number, number, number];
  readonly phase: number;
}

export function createItems(count: number): Item[] {
  return Array.from({ length: count }, (_, index) => {
    const spread = (step: number): number => ((index + 0.5) * step) % 1;
    return {
      position: [spread(0.819173) * 2 - 1, spread(0.671044) * 2 - 1, spread(0.549701) * 2 - 1],
      color: [spread(0.31), spread(0.57), spread(0.83), 1],
      phase: spread(0.618034) * 6,
    };
  });
}
