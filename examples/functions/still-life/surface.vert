in vec3 position, normal;
uniform mat4 viewProjectionMatrix, place;
out vec3 worldPosition, worldNormal;

void main() {
  worldPosition = (place * vec4(position, 1)).xyz;
  worldNormal = mat3(place) * normal;
  gl_Position = viewProjectionMatrix * vec4(worldPosition, 1);
}
