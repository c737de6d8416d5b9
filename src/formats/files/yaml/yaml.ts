import type * as Yaml from "yaml";
import type { Format } from "../format.js";
import { missingPeer } from "../peer.js";
import { readParsed, wireOf } from "../wire.js";
import { parseYaml } from "./parse.js";
import { printYaml } from "./print.js";

const load = (): Promise<typeof Yaml> => import("yaml").catch(missingPeer("yaml", "YAML"));

export const yaml: Format = {
  async read(type, bytes, options) {
    const library = await load();
    return readParsed(type, bytes, options, (text, at) => parseYaml(library, text, at));
  },
  async write(value, options) {
    const { wire } = wireOf(value, options);
    return printYaml(await load(), wire, options);
  },
};
