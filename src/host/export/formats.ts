export { FORMATS } from "../../design/formats.ts";
