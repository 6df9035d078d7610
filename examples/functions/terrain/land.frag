in vec3 place;
in float wall;
uniform sampler2D heights, tints;
uniform vec3 water, ink, paper;
uniform float relief, sea, contours, pixelRatio;

float heightAt(vec2 point) {
  return texture(heights, ((point / SIDE + 0.5) * CELLS + 0.5) / (CELLS + 1.0)).r;
}

// 1 on a line at each whole value, about a pixel of the design wide.
float lines(float value) {
  float pixels = abs(fract(value + 0.5) - 0.5) / max(fwidth(value), 1e-5);
  return clamp(0.6 * pixelRatio + 0.5 - pixels, 0.0, 1.0);
}

void main() {
  float height = heightAt(place.xz);
  float above = (height - sea) / (1.0 - sea);
  vec2 reach = vec2(SIDE / CELLS, 0);
  vec2 slope = vec2(
    heightAt(place.xz + reach) - heightAt(place.xz - reach),
    heightAt(place.xz + reach.yx) - heightAt(place.xz - reach.yx)) * relief / (2.0 * reach.x);
  float sun = dot(normalize(vec3(-slope.x, 1, -slope.y)), normalize(vec3(-0.8, 0.75, 0.25)));

  vec3 land = texture(tints, vec2(above, 0.5)).rgb;
  land = mix(land * mix(water, vec3(0.5), 0.55), land, smoothstep(-0.35, 0.85, sun));
  land = mix(land, ink, 0.3 * lines(above * contours));
  float depth = 1.0 - height / max(sea, 1e-3);
  vec3 ocean = mix(mix(water, paper, 0.55), water, smoothstep(0.0, 0.75, depth));
  ocean = mix(ocean, paper, 0.22 * lines(depth * 6.0));
  vec3 top = above > 0.0 ? land : ocean;

  // The cut sides show the water down to the sea bed, and strata below that.
  float below = (height - sea) * relief - place.y;
  vec3 side = below < 0.0 ? water * 0.85 : mix(ink, paper, 0.08 + 0.1 * lines(below * 22.0));
  side *= abs(place.x) > abs(place.z) ? 0.8 : 1.0;
  fragColor = vec4(wall > 0.0 ? side : top, 1);
}
