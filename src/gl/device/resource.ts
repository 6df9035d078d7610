/** What every resource needs of its device. @internal */
export interface ResourceOwner {
  readonly gl: WebGL2RenderingContext;
  readonly isLost: boolean;
  /** Disposed together with the device, or when its context is lost. */
  readonly resources: Set<{ dispose(): void }>;
  assertUsable(where: string): void;
}

/** Something that belongs to a device, and ends with it or with its context. */
export abstract class Resource<Owner extends ResourceOwner = ResourceOwner> {
  readonly device: Owner;
  /** Starts every error about this object. */
  readonly label: string;
  isDisposed = false;
  readonly #cleanUps: (() => void)[] = [];

  protected constructor(device: Owner, kind: string, name?: string) {
    this.label = name === undefined ? kind : `${kind} "${name}"`;
    if (!device?.gl) throw new TypeError(`${this.label}: the first argument must be a device.`);
    device.assertUsable(this.label);
    this.device = device;
  }

  /** Frees what this object holds on the GPU. Safe to call twice. */
  dispose(): void {
    this.isDisposed = true;
    this.device.resources.delete(this);
    while (this.#cleanUps.length > 0) this.#cleanUps.pop()!();
  }

  /** Throws unless this object can be used on `device`. @internal */
  assertUsable(device: ResourceOwner = this.device): void {
    if (device !== this.device) {
      throw new Error(`${this.label} belongs to another device. Make it on the one that uses it.`);
    }
    // While the context is lost every call is harmless, and the owner is about to start again.
    if (this.isDisposed && !device.isLost) {
      throw new Error(`${this.label} was disposed, or its context was lost. Make a new one.`);
    }
  }

  /** Registers a clean-up. They run in reverse order. */
  protected defer(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
    this.device.resources.add(this);
  }

  /** Disposes of the part together with this object. */
  protected own<Part extends Resource>(part: Part): Part {
    this.defer(() => part.dispose());
    return part;
  }

  /** Runs the rest of a constructor, and frees what was acquired if it throws. */
  protected disposeOnError(setUp: () => void): void {
    try {
      setUp();
    } catch (error) {
      this.dispose();
      throw error;
    }
  }
}
