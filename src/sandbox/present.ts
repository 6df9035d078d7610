import type { RequestName } from "../protocol/requests.ts";

/** The value, which an earlier request has to have made. */
export function present<Value>(value: Value | null | undefined, request: RequestName): Value {
  if (value == null) throw new Error(`The sandbox needs a "${request}" request first.`);
  return value;
}
