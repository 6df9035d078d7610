import type { ComponentType } from "react";

export type Definition = Record<string, unknown>;

export interface CustomInputProps {
  id: string;
  name: string;
  values: Record<string, unknown>;
  inputDef: Definition;
  onChange: (event: unknown, name: string, value: unknown) => void;
}

/** The exports of `inputs/<name>/index.js`. */
export interface CustomInputType {
  typeName?: string;
  Input?: ComponentType<CustomInputProps>;
  initValue?: (definition: Definition) => unknown;
  prepareValue?: (value: unknown, definition: Definition) => unknown;
  validation?: (value: unknown, definition: Definition) => unknown;
  requiredProperties?: string[];
  properties?: Record<string, { validation?: (value: unknown, definition: Definition) => unknown }>;
  eventHandlers?: Record<string, (event: Event, definition: Definition) => unknown>;
}

/** Each module, by the name of its folder. */
export type CustomInputModules = Record<string, CustomInputType>;

export function findInputType(
  modules: CustomInputModules,
  type: unknown,
): CustomInputType | undefined {
  return Object.entries(modules).find(([folder, { typeName = folder }]) => typeName === type)?.[1];
}
