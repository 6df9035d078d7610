/** One line of the benchmark's table. A figure that is only for comparison has no target. */
export interface Row {
  measure: string;
  figure: string;
  target?: string;
  met?: boolean;
}
