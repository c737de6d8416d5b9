import { type OptionRules, STRINGIFY_RULES, type StringifyOptions } from "../../runtime/core/options.js";

/** Options for `toXML`: those of `stringify`, and the root element. */
export interface XmlWriteOptions<Property extends string = string> extends StringifyOptions<Property> {
  /** The name of the root element. */
  root: string;
  /** The default namespace, or the namespace of each prefix with `""` for the default: `{ "": feed, g: shop }`. */
  namespace?: string | Readonly<Record<string, string>> | undefined;
}

export const XML_WRITE_RULES: OptionRules = { ...STRINGIFY_RULES, root: "string", namespace: "string|object" };
