type Method = (this: never, ...args: never[]) => unknown;

/** Replaces a method, where this browser has it, with what `wrap` makes of the original. */
export function wrapMethod<Owner extends object, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  wrap: (original: Extract<Owner[Name], Method>) => Method,
): void {
  const original = owner[name];
  if (typeof original !== "function") return;
  owner[name] = wrap(original as Extract<Owner[Name], Method>) as Owner[Name];
}

export function defineGetter(owner: object, name: string, get: () => unknown): void {
  Object.defineProperty(owner, name, { get, set() {}, configurable: true });
}
