import { choose } from "../device/checks.ts";
import type {
  ConstantName,
  NumberArray,
  NumberArrayType,
  ScalarKind,
} from "../device/constants.ts";

type Accessor = "Int8" | "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32";

export interface ComponentType {
  readonly glType: ConstantName;
  readonly accessor: Accessor;
  readonly ArrayType: NumberArrayType;
  readonly scalar: ScalarKind;
  readonly isNormalized?: boolean;
}

const uint8 = { glType: "UNSIGNED_BYTE", accessor: "Uint8", ArrayType: Uint8Array } as const;
const sint8 = { glType: "BYTE", accessor: "Int8", ArrayType: Int8Array } as const;
const uint16 = { glType: "UNSIGNED_SHORT", accessor: "Uint16", ArrayType: Uint16Array } as const;
const sint16 = { glType: "SHORT", accessor: "Int16", ArrayType: Int16Array } as const;

export const COMPONENT_TYPES = {
  float32: { glType: "FLOAT", accessor: "Float32", ArrayType: Float32Array, scalar: "float" },
  unorm8: { ...uint8, scalar: "float", isNormalized: true },
  snorm8: { ...sint8, scalar: "float", isNormalized: true },
  unorm16: { ...uint16, scalar: "float", isNormalized: true },
  snorm16: { ...sint16, scalar: "float", isNormalized: true },
  uint8: { ...uint8, scalar: "uint" },
  sint8: { ...sint8, scalar: "int" },
  uint16: { ...uint16, scalar: "uint" },
  sint16: { ...sint16, scalar: "int" },
  uint32: { glType: "UNSIGNED_INT", accessor: "Uint32", ArrayType: Uint32Array, scalar: "uint" },
  sint32: { glType: "INT", accessor: "Int32", ArrayType: Int32Array, scalar: "int" },
} as const satisfies Record<string, ComponentType>;

export type ComponentTypeName = keyof typeof COMPONENT_TYPES;

/** Such as "float32x3", "unorm8x4", "uint32" or "mat4". */
export type VertexFormat =
  | ComponentTypeName
  | `${ComponentTypeName}x${2 | 3 | 4}`
  | `mat${2 | 3 | 4}`
  | `mat${2 | 3 | 4}x${2 | 3 | 4}`;

export interface Field {
  readonly name: string;
  readonly format: VertexFormat;
  readonly type: ComponentType;
  readonly rows: number;
  /** Above 1 for a matrix, which takes one location a column. */
  readonly columns: number;
  readonly byteOffset: number;
}

/** How one element of a buffer is stored. */
export interface Layout {
  readonly fields: readonly Field[];
  readonly componentCount: number;
  readonly byteStride: number;
  /** Whether all fields have one array type, so that such an array needs no packing. */
  readonly isUniform: boolean;
  /** Holds any component exactly. */
  readonly ArrayType: NumberArrayType;
}

function parseFormat(
  where: string,
  format: VertexFormat,
): Pick<Field, "type" | "rows" | "columns"> {
  const matrix = /^mat([234])(?:x([234]))?$/.exec(format);
  if (matrix) {
    const columns = Number(matrix[1]);
    return { type: COMPONENT_TYPES.float32, rows: Number(matrix[2] ?? columns), columns };
  }
  const [, name = "", rows = "1"] = /^(.*?)(?:x([234]))?$/.exec(format)!;
  const type = choose<ComponentType>(where, "vertex format", COMPONENT_TYPES, name);
  return { type, rows: Number(rows), columns: 1 };
}

function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

export function createLayout(
  where: string,
  formats: Readonly<Record<string, VertexFormat>>,
): Layout {
  let end = 0;
  const fields = Object.entries(formats).map(([name, format]): Field => {
    const shape = parseFormat(where, format);
    const bytes = shape.type.ArrayType.BYTES_PER_ELEMENT;
    const byteOffset = alignUp(end, bytes);
    end = byteOffset + bytes * shape.rows * shape.columns;
    return { name, format, byteOffset, ...shape };
  });
  const arrayTypes = fields.map((field) => field.type.ArrayType);
  if (!arrayTypes[0])
    throw new Error(`${where}: the layout is empty. Name at least one attribute.`);
  const isUniform = new Set(arrayTypes).size === 1;
  return {
    fields,
    componentCount: fields.reduce((sum, field) => sum + field.rows * field.columns, 0),
    byteStride: alignUp(end, Math.max(...arrayTypes.map((type) => type.BYTES_PER_ELEMENT))),
    isUniform,
    ArrayType: isUniform ? arrayTypes[0] : Float64Array,
  };
}

const SETTERS = {
  Int8: "setInt8",
  Uint8: "setUint8",
  Int16: "setInt16",
  Uint16: "setUint16",
  Int32: "setInt32",
  Uint32: "setUint32",
  Float32: "setFloat32",
} as const;

const GETTERS = {
  Int8: "getInt8",
  Uint8: "getUint8",
  Int16: "getInt16",
  Uint16: "getUint16",
  Int32: "getInt32",
  Uint32: "getUint32",
  Float32: "getFloat32",
} as const;

/** Stores one number a component as bytes. Throws for a number that its field cannot hold. */
export function pack(
  where: string,
  layout: Layout,
  values: ArrayLike<number>,
  bytes: DataView,
): void {
  for (let start = 0, index = 0; index < values.length; start += layout.byteStride) {
    for (const { name, format, type, rows, columns, byteOffset } of layout.fields) {
      for (let i = 0; i < rows * columns; i++, index++) {
        const at = start + byteOffset + i * type.ArrayType.BYTES_PER_ELEMENT;
        const value = values[index]!;
        bytes[SETTERS[type.accessor]](at, value, true);
        const fits =
          type.accessor === "Float32"
            ? typeof value === "number"
            : bytes[GETTERS[type.accessor]](at, true) === value;
        if (!fits) {
          throw new RangeError(
            `${where}: item ${index} is ${JSON.stringify(value)}, which "${name}" cannot hold as ${format}. Give a flat list of the numbers to store.`,
          );
        }
      }
    }
  }
}

export function unpack(layout: Layout, bytes: DataView, out: NumberArray): void {
  for (let start = 0, index = 0; index < out.length; start += layout.byteStride) {
    for (const { type, rows, columns, byteOffset } of layout.fields) {
      for (let i = 0; i < rows * columns; i++) {
        const at = start + byteOffset + i * type.ArrayType.BYTES_PER_ELEMENT;
        out[index++] = bytes[GETTERS[type.accessor]](at, true);
      }
    }
  }
}
