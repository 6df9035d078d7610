in vec3 position;
uniform mat4 viewProjectionMatrix;
uniform sampler2D heights;
uniform float relief, sea;
out vec3 place;
out float wall;

void main() {
  vec2 inside = clamp(position.xz, -SIDE / 2.0, SIDE / 2.0);
  float height = max(texelFetch(heights, ivec2(round((inside / SIDE + 0.5) * CELLS)), 0).r, sea);
  wall = step(0.001, distance(inside, position.xz));
  place = vec3(inside.x, mix((height - sea) * relief, -0.3, wall), inside.y);
  gl_Position = viewProjectionMatrix * vec4(place, 1);
}
