export interface FloatLimits {
  /** The smallest positive number, a denormal. */
  readonly minValue: number;
  readonly maxValue: number;
  readonly minExponent: number;
  readonly maxExponent: number;
  readonly fractionBits: number;
  /** The gap between 1 and the next number. */
  readonly epsilon: number;
  /** Whether two numbers differ by no more than rounding at their size. Never true of NaN. */
  isEqual(a: number, b: number): boolean;
}

function limits(fractionBits: number, maxExponent: number): FloatLimits {
  const epsilon = 2 ** -fractionBits;
  const minExponent = 1 - maxExponent;
  return {
    minValue: 2 ** minExponent * epsilon,
    maxValue: (2 - epsilon) * 2 ** maxExponent,
    minExponent,
    maxExponent,
    fractionBits,
    epsilon,
    isEqual: (a, b) => a === b || Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b)) <= epsilon,
  };
}

export const float32: FloatLimits = /* @__PURE__ */ limits(23, 127);
export const float64: FloatLimits = /* @__PURE__ */ limits(52, 1023);
