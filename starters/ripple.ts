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
  title: string;
  width: number;
  height: number;
  dots: number;
}): (progress: number) => Poster {
  const { width, height, dots: columns } = inputs;
  const margin = Math.min(width, height) * 0.07;
  // A bold letter is about two thirds as wide as it is tall.
  const size = Math.min(margin * 2.6, (1.5 * (width - 2 * margin)) / inputs.title.length);
  const title = { x: margin, y: height - margin, size };
  const cell = (width - 2 * margin) / columns;
  const rows = Math.max(1, Math.floor((title.y - margin * 3.6) / cell));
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
