// From Framewright.
uniform vec2 resolution;
uniform float frameCount, pixelRatio;
// From the design's inputs.
uniform vec3 deep, cool, warm, glow;
uniform float swirl, flutes, grain;
// From the handler.
uniform float loopFrames;
uniform vec2 shift;

float noise(vec2 pixel) {
  uvec2 cell = uvec2(pixel);
  uint bits = cell.x * 0x9e3779b1u ^ cell.y * 0x85ebca77u;
  bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
  return float(bits >> 16) / 65535.0;
}

void main() {
  float turn = 6.2831853 * frameCount / loopFrames;

  // Each flute of the glass is a lens, which shows a wider strip than it covers.
  float across = flutes > 0.0 ? fract(uv.x * flutes) - 0.5 : 0.0;
  vec2 seen = uv + vec2(2.2 * across, across * across) / max(flutes, 6.0);
  vec2 p = (seen - 0.5) * resolution / min(resolution.x, resolution.y);

  // Time enters only as whole turns, so the loop has no seam.
  p += swirl * 0.55 * sin(p.yx * 3.1 + shift + turn);
  p += swirl * 0.25 * sin(p.yx * 5.3 - shift.yx - turn);
  float heat = 0.5 + 0.5 * sin(2.3 * p.y - 1.3 * p.x);

  vec3 color = mix(deep, cool, smoothstep(0.0, 0.42, heat));
  color = mix(color, warm, smoothstep(0.36, 0.76, heat));
  color = mix(color, glow, smoothstep(0.72, 1.04, heat));
  color *= 1.0 - 0.16 * smoothstep(0.1, 0.5, across);
  color += (noise(gl_FragCoord.xy / pixelRatio) - 0.5) * grain * 0.16;
  fragColor = vec4(color, 1);
}
