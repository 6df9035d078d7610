import { unknownName } from "../device/checks.ts";
import type { Device } from "../device/device.ts";
import { GpuBuffer, type BufferOptions } from "./gpu-buffer.ts";
import type { Field, VertexFormat } from "./layout.ts";

export interface VertexBufferOptions extends BufferOptions {
  /** One format, or several by attribute name, which are interleaved in that order. */
  layout: VertexFormat | Readonly<Record<string, VertexFormat>>;
}

/** Data for each vertex or each instance. Any number of models can share one. */
export class VertexBuffer extends GpuBuffer {
  constructor(device: Device, options: VertexBufferOptions) {
    const { layout } = options;
    const formats = typeof layout === "string" ? { value: layout } : (layout ?? {});
    super(device, { kind: "VertexBuffer", unit: "vertices", formats }, options);
  }

  /** The field of that name, or the only one. @internal */
  field(name: string): Field {
    const { fields } = this.layout;
    if (fields.length === 1) return fields[0]!;
    for (const field of fields) if (field.name === name) return field;
    throw unknownName(
      this.label,
      "attribute",
      name,
      fields.map((field) => field.name),
    );
  }
}
