import { FORMATS } from "../../design/output/formats.ts";
import type { DesignInfo, DesignInput } from "../api/types.ts";
import { packageManifest } from "../package-paths.ts";
import { ERROR_CODES } from "./http-error.ts";
import { QUERY_OPTIONS } from "./render-query.ts";
import { SIGNATURE } from "./sign-url.ts";

const FILE = "A file of the project, as /static/…";
/** How the text of an input that is no plain string is written. */
const SPELLINGS: Record<string, string> = {
  color: "A CSS colour",
  palette: "A palette's name, or colours with commas between them",
  image: FILE,
  font: FILE,
  audio: FILE,
  video: FILE,
  table: FILE,
  point: "x,y from 0 to 1",
  box: "x,y,width,height from 0 to 1",
  list: "JSON",
};

const ERRORS = {
  400: "A value is refused, or is past a limit",
  401: "The token or the signature is missing or wrong",
  404: "There is no such design or format",
  429: "The line is full: see Retry-After",
  500: "The design failed",
  503: "The browser or the queue is not there",
};

const ERROR_SCHEMA = objectOf({
  error: objectOf({ code: { enum: ERROR_CODES }, message: { type: "string" } }),
});

function objectOf(properties: object): object {
  return { type: "object", properties };
}

function json(schema: object): object {
  return { "application/json": { schema } };
}

function errorsOf(errors: Record<number, string>): object {
  const content = json({ $ref: "#/components/schemas/Error" });
  return Object.fromEntries(
    Object.entries(errors).map(([status, description]) => [status, { description, content }]),
  );
}

function inputParameter(input: DesignInput): object {
  const { name, label, description, options, min, max } = input;
  const type = ["number", "boolean"].includes(input.type) ? input.type : "string";
  const values = options?.map(({ value }) => value);
  const schema = {
    type,
    ...(input.type === "date" && { format: "date" }),
    ...(type === "number" && { minimum: min, maximum: max }),
    ...(values?.every((value) => typeof value === type) && { enum: values }),
    ...(typeof input.default === type && { default: input.default }),
  };
  return {
    name,
    in: "query",
    description: [label, description, SPELLINGS[input.type]].filter(Boolean).join(". "),
    schema: input.multiple ? { type: "array", items: { type } } : schema,
  };
}

function pathOf({ name, inputs, presets }: DesignInfo): [string, object] {
  const presetNames = presets.length > 0 ? { enum: presets.map((preset) => preset.name) } : {};
  const options = Object.entries(QUERY_OPTIONS).map(([option, { type, help }]) => ({
    name: `_${option}`,
    in: "query",
    description: help,
    schema: { type, ...(option === "preset" && presetNames) },
  }));
  const ending = { type: "string", enum: FORMATS.map(({ id }) => id) };
  const content = Object.fromEntries(FORMATS.map(({ mimeType }) => [mimeType, {}]));
  const responses = { 200: { description: "The file", content }, ...errorsOf(ERRORS) };
  const look = objectOf({
    inputs: objectOf(Object.fromEntries(inputs.map((it) => [it.name, { title: it.label }]))),
    seed: { type: "string" },
    frames: { type: "integer" },
    keyframes: { type: "object" },
    sound: { type: "object" },
    follow: { type: "object" },
  });
  return [
    `/render/${encodeURIComponent(name)}.{ending}`,
    {
      parameters: [
        { name: "ending", in: "path", required: true, schema: ending },
        ...inputs.map(inputParameter),
        ...options,
      ],
      get: { summary: `Render ${name}`, responses },
      post: {
        summary: `Render ${name} from a look; the query goes on top`,
        requestBody: { required: true, content: json(look) },
        responses: { ...responses, ...errorsOf({ 413: "The body is past the limit" }) },
      },
    },
  ];
}

export function describeApi(title: string, designs: DesignInfo[], hasToken: boolean): object {
  const get = (summary: string, description: string, more = {}): object => ({
    get: { summary, responses: { 200: { description } }, ...more },
  });
  return {
    openapi: "3.1.0",
    info: { title, version: packageManifest().version },
    security: hasToken ? [{ token: [] }, { signature: [] }] : [],
    paths: {
      "/designs": get("List the designs", "Each one's name, inputs, presets and frame rate"),
      "/health": get("Ask whether it can render", "It can", { security: [] }),
      ...Object.fromEntries(designs.filter(({ error }) => !error).map(pathOf)),
    },
    components: {
      schemas: { Error: ERROR_SCHEMA },
      securitySchemes: {
        token: { type: "http", scheme: "bearer" },
        signature: { type: "apiKey", in: "query", name: SIGNATURE },
      },
    },
  };
}
