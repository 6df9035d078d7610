// By its file's name, since "buffer" alone is Node's own module.
export { Buffer, default } from "buffer/index.js";
