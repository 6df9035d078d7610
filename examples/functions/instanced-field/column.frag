in vec3 worldPosition, worldNormal, paint;
in float mist;
uniform vec3 haze;

void main() {
  fragColor = vec4(mix(shade(paint, worldNormal, worldPosition), haze, mist), 1);
}
