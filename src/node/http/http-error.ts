import { formatPlace } from "../../design/problems/problem.ts";
import { toFramewrightError } from "../api/error.ts";
import { inHttpWords } from "./render-query.ts";

const STATUSES = {
  usage: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  timeout: 408,
  too_large: 413,
  range: 416,
  busy: 429,
  design: 500,
  environment: 503,
} as const;

export const ERROR_CODES = Object.keys(STATUSES);

export class HttpError extends Error {
  readonly code: keyof typeof STATUSES;
  readonly headers: Record<string, string>;

  constructor(code: HttpError["code"], message: string, headers: Record<string, string> = {}) {
    super(message);
    this.code = code;
    this.headers = headers;
  }

  toResponse(): Response {
    const { code, message } = this;
    const headers = { "Cache-Control": "no-store", ...this.headers };
    return Response.json({ error: { code, message } }, { status: STATUSES[code], headers });
  }
}

/** What a caller may know: no line of the design's source, and nothing about this machine. */
export function toHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  const { code, problem } = toFramewrightError(error);
  const { headline, detail, place, frame } = problem;
  if (code === "environment") {
    const message = "The server cannot render now. Try again; its log has the cause.";
    return new HttpError(code, message, { "Retry-After": "5" });
  }
  const where = [frame !== undefined && `frame ${frame}`, place && formatPlace(place)];
  const at = where.filter(Boolean).join(", ");
  const parts = [headline, at && `(${at})`, detail];
  return new HttpError(code, inHttpWords(parts.filter(Boolean).join(" ")));
}
