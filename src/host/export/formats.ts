export { FORMATS, missingEngine } from "../../design/formats.ts";
