import type * as Toml from "smol-toml";
import type { Format } from "../format.js";
import { missingPeer } from "../peer.js";
import { readParsed, wireOf } from "../wire.js";
import { parseToml } from "./parse.js";
import { printToml } from "./print.js";

const load = (): Promise<typeof Toml> => import("smol-toml").catch(missingPeer("smol-toml", "TOML"));

export const toml: Format = {
  async read(type, bytes, options) {
    const library = await load();
    return readParsed(type, bytes, options, (text, at) => parseToml(library, text, at));
  },
  async write(value, options) {
    const { wire } = wireOf(value, options);
    return printToml(await load(), wire, options);
  },
};
