import {
  type OptionRules,
  READ_RULES,
  type ReadOptions,
  STRINGIFY_RULES,
  type StringifyOptions,
} from "../../runtime/core/options.js";

/** Options for `fromXML`: those of `fromJSON`, and the model's namespaces. */
export interface XmlReadOptions extends ReadOptions {
  /**
   * The URI of each prefix in the model's keys and tag values: `{ a: "urn:arrays" }`. These then match by URI, whatever
   * prefix the document uses. With `""`, keys that have no prefix also match in that namespace.
   */
  namespaces?: Readonly<Record<string, string>> | undefined;
}

/** Options for `toXML`: those of `stringify`, and the root element. */
export interface XmlWriteOptions<Property extends string = string> extends StringifyOptions<Property> {
  /** The name of the root element. */
  root: string;
  /** The default namespace, or the namespace of each prefix with `""` for the default: `{ "": feed, g: shop }`. */
  namespace?: string | Readonly<Record<string, string>> | undefined;
}

export const XML_READ_RULES: OptionRules = { ...READ_RULES, namespaces: "object" };

export const XML_WRITE_RULES: OptionRules = { ...STRINGIFY_RULES, root: "string", namespace: "string|object" };
