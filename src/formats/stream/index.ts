export type { ReadArrayOptions, ReadLinesOptions, WriteArrayOptions, WriteLinesOptions } from "./options.js";
export { readArray } from "./read-array.js";
export { readLines } from "./read-lines.js";
export { writeArray, writeLines } from "./write.js";
