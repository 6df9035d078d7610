// WebGL by hand: state is set once, nothing is checked, and matrices are written out in place.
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
  type Item,
  type SceneName,
} from "../scene.ts";

function setUp(
  canvas: HTMLCanvasElement,
  scene: SceneName,
): { gl: WebGL2RenderingContext; program: WebGLProgram } {
  const gl = canvas.getContext("webgl2", CONTEXT_ATTRIBUTES)!;
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, SHADERS[scene].vertex],
    [gl.FRAGMENT_SHADER, SHADERS[scene].fragment],
  ] as const) {
    const shader = gl.createShader(type)!;
    gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.uniformMatrix4fv(gl.getUniformLocation(program, "viewProjection"), false, VIEW_PROJECTION);
  gl.bindVertexArray(gl.createVertexArray());
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, POSITIONS, gl.STATIC_DRAW);
  const location = gl.getAttribLocation(program, "position");
  gl.enableVertexAttribArray(location);
  gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 0, 0);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, INDICES, gl.STATIC_DRAW);
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl.LEQUAL);
  return { gl, program };
}

function writeMatrix(out: Float32Array, at: number, { position, phase }: Item, time: number): void {
  const cos = Math.cos(phase + time);
  const sin = Math.sin(phase + time);
  out[at] = out[at + 5] = cos;
  out[at + 1] = sin;
  out[at + 4] = -sin;
  out[at + 2] =
    out[at + 3] =
    out[at + 6] =
    out[at + 7] =
    out[at + 8] =
    out[at + 9] =
    out[at + 11] =
      0;
  out[at + 10] = out[at + 15] = 1;
  out[at + 12] = position[0];
  out[at + 13] = position[1];
  out[at + 14] = position[2];
}

export const raw: Contender = {
  draws(canvas) {
    const { gl, program } = setUp(canvas, "draws");
    const matrixLocation = gl.getUniformLocation(program, "modelMatrix");
    const colorLocation = gl.getUniformLocation(program, "color");
    const items = createItems(DRAW_COUNT);
    const colors = items.map(({ color }) => new Float32Array(color));
    const matrix = new Float32Array(16);
    return (time) => {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      for (let i = 0; i < DRAW_COUNT; i++) {
        writeMatrix(matrix, 0, items[i]!, time);
        gl.uniformMatrix4fv(matrixLocation, false, matrix);
        gl.uniform4fv(colorLocation, colors[i]!);
        gl.drawElements(gl.TRIANGLES, INDICES.length, gl.UNSIGNED_SHORT, 0);
      }
    };
  },

  instances(canvas) {
    const { gl, program } = setUp(canvas, "instances");
    const items = createItems(INSTANCE_COUNT);
    const matrices = new Float32Array(INSTANCE_COUNT * 16);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, matrices.byteLength, gl.DYNAMIC_DRAW);
    for (let column = 0; column < 4; column++) {
      const location = gl.getAttribLocation(program, "instanceMatrix") + column;
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 4, gl.FLOAT, false, 64, column * 16);
      gl.vertexAttribDivisor(location, 1);
    }
    return (time) => {
      for (let i = 0; i < INSTANCE_COUNT; i++) writeMatrix(matrices, i * 16, items[i]!, time);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      gl.bufferSubData(gl.ARRAY_BUFFER, 0, matrices);
      gl.drawElementsInstanced(gl.TRIANGLES, INDICES.length, gl.UNSIGNED_SHORT, 0, INSTANCE_COUNT);
    };
  },
};
