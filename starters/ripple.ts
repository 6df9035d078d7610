export interface Dot {
  x: number;
  y: number;
  radius: number;
}

export interface Poster {
  dots: Dot[];
  /** Where the title's baseline starts, and its size. */
  title: { x: number; y: number; size: number };
}

/**
 * A grid of dots above a title, with a wave that spreads from a point that the seed picks.
 * The function that it returns lays out one moment of the loop, from 0 to 1.
 */
export function ripple(inputs: {
  width: number;
  height: number;
  dots: number;
}): (progress: number) => Poster {
  const { width, height, dots: columns } = inputs;
  const margin = Math.min(width, height) * 0.07;
  const title = { x: margin, y: height - margin, size: margin * 2.6 };
  const cell = (width - 2 * margin) / columns;
  const rows = Math.max(1, Math.floor((title.y - title.size - margin) / cell));
  const source = { x: Math.random() * width, y: Math.random() * rows * cell };

  return (progress) => {
    const dots = Array.from({ length: columns * rows }, (_, index) => {
      const x = margin + ((index % columns) + 0.5) * cell;
      const y = margin + (Math.floor(index / columns) + 0.5) * cell;
      const distance = Math.hypot(x - source.x, y - source.y) / width;
      const swell = 0.5 + 0.5 * Math.cos(2 * Math.PI * (distance * 1.6 - progress));
      return { x, y, radius: cell * (0.06 + 0.42 * swell) };
    });
    return { dots, title };
  };
}
