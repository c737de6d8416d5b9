import { tryFromJSON } from "../api/read.js";
import { stringify } from "../api/stringify.js";
import type { Format } from "./format.js";

export const json: Format = {
  read: async (type, bytes, options) => tryFromJSON(type, bytes, options),
  write: async (value, options) => `${stringify(value, options)}\n`,
};
