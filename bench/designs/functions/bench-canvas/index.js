// Benchmark scene: flat brand colours, moving shapes and large type, in the Mechanic 2.0 dialect.
const COLORS = ["#E94225", "#002EBB", "#00A651", "#F4F4F4", "#101010", "#FFD400"];

export const handler = ({ inputs, frame, done, drawLoop, getCanvas }) => {
  const { width, height, frames } = inputs;
  const { ctx } = getCanvas(width, height);
  drawLoop(({ frameCount: n }) => {
    ctx.fillStyle = "#F4F4F4";
    ctx.fillRect(0, 0, width, height);
    for (let i = 0; i < 60; i++) {
      ctx.fillStyle = COLORS[i % 3];
      ctx.beginPath();
      ctx.arc(
        width / 2 + Math.cos(n / 30 + i) * i * 12,
        height / 2 + Math.sin(n / 30 + i) * i * 7,
        20 + (i % 7) * 8,
        0,
        2 * Math.PI,
      );
      ctx.fill();
    }
    ctx.fillStyle = "#101010";
    ctx.font = "bold 120px sans-serif";
    ctx.fillText(`Frame ${n}`, 100, height - 80);
    COLORS.forEach((color, i) => {
      ctx.fillStyle = color;
      ctx.fillRect(i * 128, 0, 128, 128);
    });
    if (n < frames) frame();
    else done();
  });
};

export const inputs = {
  width: { type: "number", default: 1920 },
  height: { type: "number", default: 1080 },
  frames: { type: "number", default: 120 },
};

export const settings = {
  engine: require("@mechanic-design/engine-canvas"),
  animated: true,
};
