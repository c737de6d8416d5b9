import type { XmlParser } from "../xml/parse.js";
import { readXml } from "../xml/read.js";
import { writeXml } from "../xml/write.js";
import type { Format } from "./format.js";
import { missingPeer } from "./peer.js";

const load = (): Promise<XmlParser> => import("@rgrove/parse-xml").catch(missingPeer("@rgrove/parse-xml", "XML", "@4"));

export const xml: Format = {
  read: async (type, bytes, options, document) => readXml(await load(), type, bytes, { ...options, ...document }),
  async write(value, options, document) {
    const finish = writeXml("writeFile", value, { ...options, ...document });
    return `${finish(await load())}\n`;
  },
};
