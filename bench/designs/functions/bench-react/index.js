// The scene of bench-canvas as HTML elements.
import React, { useEffect } from "react";

const COLORS = ["#E94225", "#002EBB", "#00A651", "#F4F4F4", "#101010", "#FFD400"];

export const handler = ({ inputs, frame, done, useDrawLoop }) => {
  const { width, height, frames } = inputs;
  const { frameCount: n } = useDrawLoop(true);
  useEffect(() => {
    if (n < frames) frame();
    else done();
  }, [n]);
  const box = (left, top, size, background, borderRadius) => ({
    position: "absolute",
    left,
    top,
    width: size,
    height: size,
    background,
    borderRadius,
  });
  return (
    <div style={{ position: "relative", overflow: "hidden", width, height, background: "#F4F4F4" }}>
      {Array.from({ length: 60 }, (_, i) => {
        const r = 20 + (i % 7) * 8;
        const x = width / 2 + Math.cos(n / 30 + i) * i * 12;
        const y = height / 2 + Math.sin(n / 30 + i) * i * 7;
        return <div key={i} style={box(x - r, y - r, 2 * r, COLORS[i % 3], "50%")} />;
      })}
      <div
        style={{
          position: "absolute",
          left: 100,
          bottom: 50,
          font: "bold 120px sans-serif",
          color: "#101010",
        }}
      >
        Frame {n}
      </div>
      {COLORS.map((color, i) => (
        <div key={color} style={box(i * 128, 0, 128, color, 0)} />
      ))}
    </div>
  );
};

export const inputs = {
  width: { type: "number", default: 1920 },
  height: { type: "number", default: 1080 },
  frames: { type: "number", default: 120 },
};

export const settings = {
  engine: require("@mechanic-design/engine-react"),
  animated: true,
};
