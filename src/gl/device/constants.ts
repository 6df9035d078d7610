type Context = WebGL2RenderingContext;

/** The name of a WebGL constant. Tables hold names, so that modules load where WebGL does not. */
export type ConstantName = {
  [Name in keyof Context]: Context[Name] extends number ? Name : never;
}[keyof Context];

export type NumberArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

export interface NumberArrayType {
  new (length: number): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** What a shader sees a number as. */
export type ScalarKind = "float" | "int" | "uint";
