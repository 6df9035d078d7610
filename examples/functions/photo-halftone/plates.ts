export interface Crop {
  width: number;
  height: number;
  zoom: number;
  /** In the crop's pixels: the place that stays put as the photo grows. */
  focus: { x: number; y: number };
}

/** How much ink a place needs, from 0 to 1. Places are in the crop's pixels. */
export type Plate = (x: number, y: number) => number;

const clampShare = (share: number): number => Math.max(0, Math.min(1, share));

/** The photo, cropped to cover a small grid. Clear parts become white, and so take no ink. */
async function sample(photo: File, crop: Crop, cell: number): Promise<ImageData> {
  const image = new Image();
  image.src = URL.createObjectURL(photo);
  await image.decode();
  const [columns, rows] = [Math.ceil(crop.width / cell), Math.ceil(crop.height / cell)];
  const scale = Math.max(columns / image.width, rows / image.height) * crop.zoom;
  const [width, height] = [image.width * scale, image.height * scale];
  const ctx = new OffscreenCanvas(columns, rows).getContext("2d")!;
  ctx.fillStyle = "white";
  ctx.fillRect(0, 0, columns, rows);
  ctx.imageSmoothingQuality = "high";
  const left = (columns - width) * clampShare(crop.focus.x / crop.width);
  const top = (rows - height) * clampShare(crop.focus.y / crop.height);
  ctx.drawImage(image, left, top, width, height);
  URL.revokeObjectURL(image.src);
  return ctx.getImageData(0, 0, columns, rows);
}

/** One plate for each of red, green and blue, with its levels stretched so that dull photos print well. */
export async function separate(photo: File, crop: Crop, cell: number): Promise<Plate[]> {
  const { data, width, height } = await sample(photo, crop, cell);
  return [0, 1, 2].map((channel) => {
    const levels = data.filter((_, index) => index % 4 === channel);
    const sorted = levels.toSorted();
    const black = Math.min(sorted[Math.floor(sorted.length * 0.02)]!, 80);
    const white = Math.max(sorted[Math.floor(sorted.length * 0.96)]!, 160);
    return (x, y) => {
      const column = Math.max(0, Math.min(width - 1, Math.floor(x / cell)));
      const row = Math.max(0, Math.min(height - 1, Math.floor(y / cell)));
      return clampShare((white - levels[row * width + column]!) / (white - black));
    };
  });
}
