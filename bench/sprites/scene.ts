export const CANVAS_SIZE = 128;
export const SPRITE_SIZE = 4;
const TEXTURES = 8;

/** Sets up on the canvas, and gives the function that moves every sprite and issues a frame. */
export type Contender = (
  canvas: HTMLCanvasElement,
  count: number,
) => Promise<(frame: number) => void>;

/** Alike, so that a contender with one texture draws the same picture. */
export function pictures(): HTMLCanvasElement[] {
  return Array.from({ length: TEXTURES }, () => {
    const canvas = document.createElement("canvas");
    canvas.width = canvas.height = SPRITE_SIZE;
    const ctx = canvas.getContext("2d")!;
    ctx.fillStyle = "#ff800040";
    ctx.fillRect(0, 0, SPRITE_SIZE, SPRITE_SIZE);
    return canvas;
  });
}

export function move(sprites: { x: number; y: number; rotation: number }[], frame: number): void {
  for (let i = 0; i < sprites.length; i++) {
    const sprite = sprites[i]!;
    sprite.x = ((i * 37 + frame * 5) & 1023) / 8;
    sprite.y = (((i >> 3) * 91 + frame * 3) & 1023) / 8;
    sprite.rotation = (i & 63) * 0.1 + frame * 0.01;
  }
}
