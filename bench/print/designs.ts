export const SHAPES = 100_000;

export const MANY_SHAPES = `import engine from "framewright/canvas";
export const settings = { engine };
export const handler = ({ getCanvas, done }) => {
  const context = getCanvas(1414, 2000).getContext("2d");
  for (let index = 0; index < ${SHAPES}; index++) {
    const [x, y] = [Math.random() * 1414, Math.random() * 2000];
    context.fillStyle = context.strokeStyle = \`hsl(\${(x + y) / 9} 70% 50% / 0.7)\`;
    context.beginPath();
    if (index % 2) {
      context.arc(x, y, 1 + Math.random() * 5, 0, 2 * Math.PI);
      context.fill();
    } else {
      context.moveTo(x, y);
      context.lineTo(x + Math.random() * 20, y + Math.random() * 20);
      context.stroke();
    }
  }
  done();
};`;

/** The example, with a photo on every badge. */
export const BADGE_WITH_PHOTO = `import { handler as Badge } from "../conference-badge/index.tsx";
export { inputs, settings } from "../conference-badge/index.tsx";
export const handler = (props) => (
  <div style={{ position: "relative", width: props.inputs.width }}>
    <Badge {...props} />
    <img src="/static/pictures/cat.jpg" style={{ position: "absolute", top: 80, right: 80, width: 200 }} />
  </div>
);`;

export function guests(count: number): string {
  const rows = Array.from({ length: count }, (_, row) => {
    const name = (row * 7919 + 50_000).toString(36);
    return `Guest ${name},Table ${row + 1},${["Guest", "Speaker", "Crew"][row % 3]}`;
  });
  return ["name,from,role", ...rows].join("\n");
}
