export const CARD = `import engine from "framewright/canvas";
export const inputs = {
  name: { type: "text", default: "Nobody" },
  photo: { type: "image" },
  count: { type: "number", default: 1, max: 9 },
  width: { type: "number", default: 320 },
  height: { type: "number", default: 100 },
};
export const settings = { engine };
export const handler = async ({ inputs, getCanvas, done }) => {
  if (inputs.name === "Throws") throw new Error("Not this one.");
  const ctx = getCanvas().getContext("2d");
  if (inputs.photo) ctx.drawImage(await createImageBitmap(inputs.photo), 280, 40, 4, 4);
  ctx.font = "20px Liberation Sans";
  ctx.fillText(inputs.name, 40, 60);
  done();
};`;
