import { type Codec, STRING } from "../core/type.js";

/** A URL, written as its `href`. */
export const urlType: Codec<URL> = {
  kind: "url",
  forms: STRING,
  read(wire, at) {
    if (typeof wire !== "string") return at.wrongType("a URL", wire);
    // Not URL.canParse: once optimised, Node 20's refuses some Latin-1 hosts.
    try {
      return new URL(wire);
    } catch {
      return at.badValue(wire, "is not an absolute URL");
    }
  },
  write: (value, at) => (value instanceof URL ? value.href : at.wrongType("a URL", value)),
};
