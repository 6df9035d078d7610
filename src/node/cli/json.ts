import type { FramewrightError } from "../api/error.ts";
import type { Flag } from "./command.ts";

export const JSON_FLAG: Flag = {
  help: "Print the result, or the error, as JSON on standard output",
};

export function errorJson({ code, message, problem }: FramewrightError): object {
  return { code, message, ...problem };
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
