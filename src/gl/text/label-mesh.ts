import type { TextLayout } from "./layout.ts";

export interface LabelMesh {
  attributes: Record<"corner" | "area" | "channel", Float32Array>;
  /** The vertices that each page draws. */
  runs: { page: number; first: number; count: number }[];
}

const CORNERS = [0, 0, 0, 1, 1, 0, 1, 0, 0, 1, 1, 1];
const VERTICES = CORNERS.length / 2;
const ALL_CHANNELS = -1;

/** Two triangles for each glyph that leaves a mark. */
export function labelMesh({ glyphs, scale }: TextLayout): LabelMesh {
  const marks = glyphs
    .filter(({ glyph }) => glyph.width > 0 && glyph.height > 0)
    .sort((a, b) => a.glyph.page - b.glyph.page);
  const corner = new Float32Array(marks.length * VERTICES * 4);
  const area = new Float32Array(corner.length);
  const channel = new Float32Array(marks.length * VERTICES);
  const runs: LabelMesh["runs"] = [];
  marks.forEach(({ glyph, x, y }, index) => {
    const first = index * VERTICES;
    if (runs.at(-1)?.page !== glyph.page) runs.push({ page: glyph.page, first, count: 0 });
    runs.at(-1)!.count += VERTICES;
    channel.fill(glyph.channel ?? ALL_CHANNELS, first, first + VERTICES);
    for (let i = 0; i < VERTICES; i++) {
      const across = CORNERS[i * 2]! * glyph.width;
      const down = CORNERS[i * 2 + 1]! * glyph.height;
      const position = [x + (glyph.left + across) * scale, y + (glyph.top + down) * scale];
      corner.set([...position, across, down], (first + i) * 4);
      area.set([glyph.x, glyph.y, glyph.width, glyph.height], (first + i) * 4);
    }
  });
  return { attributes: { corner, area, channel }, runs };
}
