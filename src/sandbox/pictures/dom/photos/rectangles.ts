/** The upright rectangle around one that a plane matrix has moved. */
export function around({ a, b, c, d, e, f }: DOMMatrix, { x, y, width, height }: DOMRect): DOMRect {
  const left = a * x + c * y + e + Math.min(0, a * width) + Math.min(0, c * height);
  const top = b * x + d * y + f + Math.min(0, b * width) + Math.min(0, d * height);
  return new DOMRect(
    left,
    top,
    Math.abs(a * width) + Math.abs(c * height),
    Math.abs(b * width) + Math.abs(d * height),
  );
}

export function grown({ x, y, width, height }: DOMRect, across: number, down = across): DOMRect {
  return new DOMRect(x - across, y - down, width + 2 * across, height + 2 * down);
}

/** On whole pixels of a grid whose origin is at `-x`, `-y`. */
export function snapped({ left, top, right, bottom }: DOMRect, x = 0, y = 0): DOMRect {
  const [fromX, fromY] = [Math.round(x + left) - x, Math.round(y + top) - y];
  return new DOMRect(
    fromX,
    fromY,
    Math.round(x + right) - x - fromX,
    Math.round(y + bottom) - y - fromY,
  );
}
