const range = (from: number, to: number, step: number): number[] =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
const meridian = (longitude: number): number[] =>
  range(-90, 90, 2).flatMap((latitude) => [longitude, latitude]);
export const GRATICULE = [
  ...range(-165, 165, 15).map((longitude) => meridian(longitude)),
  ...range(-75, 75, 15).map((y) => range(-180, 180, 2).flatMap((longitude) => [longitude, y])),
];

export const MERIDIAN_180 = meridian(180);

type Place = [name: string, longitude: number, latitude: number];

export const LANDS: Place[] = [
  ["Russia", 100, 61],
  ["China", 104, 33],
  ["Australia", 134, -25],
  ["Canada", -110, 57],
  ["Brazil", -51, -9],
  ["Antarctica", 70, -80],
];

export const OCEANS: Place[] = [
  ["Pacific\nOcean", -142.5, 7.5],
  ["Atlantic\nOcean", -40, 26],
  ["Indian\nOcean", 82.5, -22.5],
];
