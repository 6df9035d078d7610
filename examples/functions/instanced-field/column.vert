in vec3 position, normal;
in vec4 cell;
uniform mat4 viewProjectionMatrix;
uniform vec3 cameraPosition, trough, slope, crest;
uniform float swell, turn, sight;
out vec3 worldPosition, worldNormal, paint;
out float mist;

void main() {
  float ripple = sin(length(cell.xz) * 0.55 - 3.0 * turn);
  float drift = sin(cell.x * 0.27 + turn) * sin(cell.z * 0.23 - turn);
  float rise = clamp(0.46 + 0.3 * ripple + 0.2 * drift + 0.12 * (cell.w - 0.5), 0.0, 1.0);

  float height = (position.y > 0.0 ? 1.0 : 0.0) * (0.3 + swell * rise);
  worldPosition = vec3(cell.x + position.x, height, cell.z + position.z);
  worldNormal = normal;
  // Colour follows height, so a column's foot has the colour of the troughs.
  float level = position.y > 0.0 ? rise : -0.25;
  paint = mix(mix(trough, slope, smoothstep(0.15, 0.62, level)), crest, smoothstep(0.6, 0.95, level));
  float away = max(distance(worldPosition, cameraPosition) / sight, length(cell.xz) / 31.0);
  mist = smoothstep(0.45, 1.0, away);
  gl_Position = viewProjectionMatrix * vec4(worldPosition, 1);
}
