in vec4 tint;

void main() {
  float edge = 1.0 - smoothstep(0.35, 0.65, length(gl_PointCoord - 0.5));
  fragColor = vec4(tint.rgb, tint.a * edge);
}
