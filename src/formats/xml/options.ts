import {
  type OptionRules,
  READ_RULES,
  type ReadOptions,
  STRINGIFY_RULES,
  type StringifyOptions,
} from "../../runtime/core/options.js";

/** Options for `fromXML`: all the options of `fromJSON`, and `namespaces`. */
export interface XmlReadOptions extends ReadOptions {
  /**
   * The namespace URI of each prefix that the model uses in its keys and tag values, such as `{ a: "urn:arrays" }`.
   * Those names then match by URI, whatever prefix the document uses. The prefix `""` is for the names that have no
   * prefix.
   */
  namespaces?: Readonly<Record<string, string>> | undefined;
}

/** Options for `toXML`: all the options of `stringify`, and the root element's name and namespaces. */
export interface XmlWriteOptions<Property extends string = string> extends StringifyOptions<Property> {
  /** The name of the root element. */
  root: string;
  /**
   * The namespaces to declare on the root element. Pass one URI for the default namespace, or a URI for each prefix,
   * with `""` for the default: `{ "": "urn:feed", g: "urn:shop" }`.
   */
  namespace?: string | Readonly<Record<string, string>> | undefined;
}

export const XML_READ_RULES: OptionRules = { ...READ_RULES, namespaces: "object" };

export const XML_WRITE_RULES: OptionRules = { ...STRINGIFY_RULES, root: "string", namespace: "string|object" };
