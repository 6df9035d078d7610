import type { Device } from "../device/device.ts";
import { GpuBuffer, type BufferOptions } from "./gpu-buffer.ts";

/** Floats for a `layout(std140)` uniform block, padded by the caller. Set it by the block's name. */
export class UniformBuffer extends GpuBuffer {
  constructor(device: Device, options: BufferOptions) {
    super(
      device,
      { kind: "UniformBuffer", unit: "floats", formats: { value: "float32" } },
      options,
    );
  }
}
