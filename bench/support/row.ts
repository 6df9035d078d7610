/** One line of the benchmark's table. A figure that is only for comparison has no target. */
export interface Row {
  measure: string;
  figure: string;
  target?: string;
  met?: boolean;
}

export function atLeast(measure: string, value: number, least: number, unit: string): Row {
  return {
    measure,
    figure: value.toFixed(2) + unit,
    target: `at least ${least}${unit}`,
    met: value >= least,
  };
}

export function atMost(measure: string, value: number, most: number, unit: string): Row {
  return {
    measure,
    figure: value.toFixed(2) + unit,
    target: `at most ${most}${unit}`,
    met: value <= most,
  };
}
