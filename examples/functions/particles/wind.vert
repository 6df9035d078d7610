in vec3 home;
in vec4 motion;
uniform float frameCount, loopFrames, gust;
out vec4 nextMotion;

// The curl of a sum of waves. Such a flow swirls, and never piles grains up.
vec2 eddies(vec2 p, float t) {
  return vec2(0.6, -0.8) * cos(dot(p, vec2(4.0, 3.0)) + t * 5.0)
    + vec2(0.7, 0.7) * cos(dot(p, vec2(-6.0, 6.0)) - t * 7.0) * 0.8
    + vec2(0.2, -1.0) * cos(dot(p, vec2(15.0, 3.0)) + t * 9.0) * 0.45
    + vec2(1.0, 0.3) * cos(dot(p, vec2(-6.0, 20.0)) + t * 4.0) * 0.35;
}

void main() {
  vec2 away = motion.xy;
  float t = frameCount / loopFrames;

  // The gust crosses from the left, and has let every grain go well before the loop ends.
  float since = t - 0.16 * (home.x + 0.8) - 0.14 * home.z * home.z;
  float lifted = smoothstep(0.0, 0.08, since) * (1.0 - smoothstep(0.25, 0.5, since));
  vec2 air = eddies(home.xy + away, t) * 0.011 + vec2(0.001, 0.002);
  vec2 wanted = mix(-away * 0.13, air * gust * (1.1 - 0.5 * home.z), sqrt(lifted));

  vec2 velocity = mix(motion.zw, wanted, 0.3);
  nextMotion = vec4(away + velocity, velocity);
}
