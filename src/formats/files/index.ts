export type { ReadFileOptions, WriteFileOptions } from "./options.js";
export { readFile } from "./read-file.js";
export { writeFile } from "./write-file.js";
