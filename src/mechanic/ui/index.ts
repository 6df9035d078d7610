// Stands in for @mechanic-design/ui-components. The styles are in ../studio/custom-input.css.
export { Button, Toggle } from "./buttons.tsx";
export { OptionInput, Select } from "./choices.tsx";
export { BooleanInput, ColorInput, ImageInput, NumberInput, TextInput } from "./fields.tsx";
export { MechanicInput } from "./mechanic-input.tsx";
export { AddIcon, DropdownIcon, InvalidIcon } from "./icons.tsx";
