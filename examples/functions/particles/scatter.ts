const SIDE_PX = 640;

/**
 * Three numbers for each of `count` points on the text: x from -1 to 1 across the picture, y in the
 * same unit, and a random number from 0 to 1.
 */
export function scatterOver(
  text: string,
  font: string,
  aspect: number,
  count: number,
): Float32Array {
  const ctx = new OffscreenCanvas(SIDE_PX, SIDE_PX).getContext("2d", { willReadFrequently: true })!;
  const line = text.trim() || "Type here";
  ctx.font = `100px ${font}`;
  const fitPx = Math.min(
    (76 * SIDE_PX) / ctx.measureText(line).width,
    (0.6 * SIDE_PX) / Math.max(1, aspect),
  );
  ctx.font = `${fitPx}px ${font}`;
  const box = ctx.measureText(line);
  ctx.fillText(
    line,
    (SIDE_PX + box.actualBoundingBoxLeft - box.actualBoundingBoxRight) / 2,
    (SIDE_PX + box.actualBoundingBoxAscent - box.actualBoundingBoxDescent) / 2,
  );

  const { data } = ctx.getImageData(0, 0, SIDE_PX, SIDE_PX);
  const inked: number[] = [];
  for (let pixel = 0; pixel < SIDE_PX ** 2; pixel++)
    if (data[pixel * 4 + 3]! > 127) inked.push(pixel);

  const points = new Float32Array(count * 3);
  for (let at = 0; at < points.length; at += 3) {
    const pixel = inked[Math.floor(Math.random() * inked.length)] ?? 0;
    points[at] = (((pixel % SIDE_PX) + Math.random()) / SIDE_PX) * 2 - 1;
    points[at + 1] = 1 - ((Math.floor(pixel / SIDE_PX) + Math.random()) / SIDE_PX) * 2;
    points[at + 2] = Math.random();
  }
  return points;
}
