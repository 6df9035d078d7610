in vec3 home;
in vec4 motion;
uniform vec2 resolution;
uniform vec3 resting, flying;
out vec4 tint;

void main() {
  float size = resolution.x * mix(0.0012, 0.0026, fract(home.z * 97.0));
  gl_PointSize = max(size, 1.0);
  tint = vec4(mix(resting, flying, smoothstep(0.001, 0.012, length(motion.zw))), 0.85 * min(size, 1.0));
  gl_Position = vec4((home.xy + motion.xy) * vec2(1, resolution.x / resolution.y), 0, 1);
}
