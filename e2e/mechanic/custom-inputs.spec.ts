import { violations } from "../studio/axe.ts";
import { canvasDesign, readMark } from "../support/designs.ts";
import { expect, test } from "../support/fixtures.ts";
import { solidPng } from "../support/media.ts";
import { mechanicDesign, OWN_CANVAS } from "./designs.ts";

const BRUSH = `import React, { useState } from "react";
import * as ui from "@mechanic-design/ui-components";
import { framed } from "./style.module.css";

export const typeName = "brushSettings";
export const initValue = ({ size }) => ({ size, isOn: false, name: "", ink: "#000000", tip: 1, cap: "1", gap: 0 });
export const prepareValue = (value) => ({ ...value, double: value.size * 2 });
export const validation = ({ size }) => (size === 13 ? "Thirteen is unlucky." : null);

export const Input = ({ name, values, inputDef, onChange }) => {
  const [isOpen, setOpen] = useState(false);
  const value = values[name];
  const set = (event, key, part) => onChange(event, name, { ...value, [key]: part });
  const field = (key, label) => ({ name: key, label, value: value[key], onChange: set });
  return (
    <div className={framed} data-testid="brush">
      <ui.Toggle status={isOpen} onClick={() => setOpen(!isOpen)}>{inputDef.label}</ui.Toggle>
      {isOpen && <>
        <ui.NumberInput {...field("size", "Size")} min={0} max={99} slider />
        <ui.BooleanInput {...field("isOn", "Wet")} />
        <ui.TextInput {...field("name", "Name")} />
        <ui.ColorInput {...field("ink", "Ink")} model="hex" />
        <ui.OptionInput {...field("tip", "Tip")} options={[1, 2]} />
        <ui.Select {...field("cap", "Cap")}><option>1</option><option>3</option></ui.Select>
        <ui.ImageInput {...field("grain", "Grain")} />
        <ui.MechanicInput name="gap" values={value} attributes={{ type: "number" }} onChange={set} />
        <ui.Button onClick={(event) => onChange(event, "height", 128)}><ui.AddIcon /> Taller</ui.Button>
      </>}
    </div>
  );
};`;

const PAINTING = mechanicDesign("canvas", {
  inputs: 'brush: { type: "brushSettings", label: "Brush", size: 4 }',
  body: `${OWN_CANVAS}
    const { double, isOn, name, ink, tip, cap, gap, grain } = inputs.brush;
    const numbers = [double, isOn, name.length, parseInt(ink.slice(5), 16), tip + Number(cap) + gap];
    [...numbers, grain instanceof File ? grain.size : 0].forEach((n, row) => mark(ctx, n, row));
    mechanic.done(canvas);`,
});

test("a custom input is edited with the ui-components", async ({ page, project, studio }) => {
  project.write({
    "inputs/brush/index.js": BRUSH,
    "inputs/brush/style.module.css": ".framed { padding-top: 3px; }",
  });
  project.design("painting", PAINTING);
  const shown = async () => {
    const picture = await studio.picture();
    return [0, 1, 2, 3, 4, 5].map((row) => readMark(picture, row));
  };
  const field = (label: string) => page.getByLabel(label, { exact: true });
  await studio.open("painting");
  expect(await shown()).toEqual([8, 0, 0, 0, 2, 0]);
  await expect(page.getByTestId("brush")).toHaveCSS("padding-top", "3px");

  const grain = solidPng("red");
  await studio.button("Brush").click();
  await field("Size").fill("21");
  await field("Wet").check();
  await field("Name").pressSequentially("round");
  await field("Ink").fill("#000040");
  await field("Tip").selectOption("2");
  await field("Cap").selectOption("3");
  await field("Gap").fill("10");
  await field("Grain").setInputFiles({ name: "grain.png", mimeType: "image/png", buffer: grain });
  const edited = [42, 1, 5, 64, 15, grain.length];
  await expect.poll(shown).toEqual(edited);
  await studio.button("Taller").click();
  await expect(field("Height")).toHaveValue("128");
  expect(await violations(page, ".mechanic-input")).toEqual([]);

  await field("Size").fill("13");
  await expect(studio.alerts).toHaveText("Thirteen is unlucky.");
  expect(await shown()).toEqual(edited);
  await field("Size").fill("21");

  project.write({ "inputs/brush/index.js": BRUSH.replace("useState(false)", "undefined.open") });
  await expect(studio.alerts).toHaveText(/The custom input Brush failed/);
  project.write({ "inputs/brush/index.js": BRUSH });
  await expect(studio.button("Brush")).toBeVisible();
  await expect(studio.alerts).toHaveCount(0);
  await expect.poll(shown).toEqual(edited);

  await test.step("its values hold from key to key", async () => {
    await studio.button("Brush").click();
    await studio.button("Add keyframe for Brush").click();
    await studio.seek(9);
    await field("Size").fill("30");
    await expect.poll(shown).toEqual(edited.with(0, 60));
    await studio.seek(8);
    await expect(field("Size")).toHaveValue("21");
    expect(await shown()).toEqual(edited);
  });
});

test("eventHandlers get clicks in the picture's own pixels", async ({
  project,
  studio,
  render,
}) => {
  project.write({
    "inputs/point/index.js":
      "export const eventHandlers = { click: ({ offsetX, offsetY }) => ({ x: offsetX, y: offsetY }) };",
  });
  const body = `getCanvas(3200, 1600);
    mark(ctx, (inputs.at?.x ?? 0) / 100);
    mark(ctx, (inputs.at?.y ?? 0) / 100, 1);
    done();`;
  project.design("dot", canvasDesign({ inputs: 'at: { type: "point" }', body }));
  await studio.open("dot");
  const { width, height } = (await studio.preview.boundingBox())!;
  await expect(async () => {
    await studio.preview.click({ position: { x: width / 4, y: height / 4 } });
    expect([await studio.mark(0), await studio.mark(1)]).toEqual([8, 4]);
  }).toPass();

  const [picture] = await render("dot", "dot.png", "--input", 'at={"x":500,"y":0}');
  expect(readMark(picture!)).toBe(5);
});
