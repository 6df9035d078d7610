// The scene of bench-canvas as an SVG string.
const COLORS = ["#E94225", "#002EBB", "#00A651", "#F4F4F4", "#101010", "#FFD400"];

export const handler = ({ inputs, frame, done, drawLoop }) => {
  const { width, height, frames } = inputs;
  drawLoop(({ frameCount: n }) => {
    const circles = Array.from({ length: 60 }, (_, i) => {
      const x = width / 2 + Math.cos(n / 30 + i) * i * 12;
      const y = height / 2 + Math.sin(n / 30 + i) * i * 7;
      return `<circle cx="${x}" cy="${y}" r="${20 + (i % 7) * 8}" fill="${COLORS[i % 3]}"/>`;
    });
    const patches = COLORS.map(
      (color, i) => `<rect x="${i * 128}" width="128" height="128" fill="${color}"/>`,
    );
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
      <rect width="${width}" height="${height}" fill="#F4F4F4"/>${circles.join("")}
      <text x="100" y="${height - 80}" font-family="sans-serif" font-weight="bold" font-size="120" fill="#101010">Frame ${n}</text>
      ${patches.join("")}</svg>`;
    if (n < frames) frame(svg);
    else done(svg);
  });
};

export const inputs = {
  width: { type: "number", default: 1920 },
  height: { type: "number", default: 1080 },
  frames: { type: "number", default: 120 },
};

export const settings = {
  engine: require("@mechanic-design/engine-svg"),
  animated: true,
};
