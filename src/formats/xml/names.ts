import { throwDefinitionError } from "../../runtime/core/errors.js";
import { prefixOf, XSI } from "./node.js";
import type { XmlReadOptions, XmlWriteOptions } from "./options.js";

const START =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f\\u2c00-\\u2fef" +
  "\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const PART = `[${START}][\\u0300-\\u036f${START}.0-9\\xb7\\u203f\\u2040-]*`;

/** The name of an element or an attribute, with at most one prefix, as "Namespaces in XML" has it. */
export const NAME = new RegExp(`^${PART}(?::${PART})?$`, "u");

/** Whether an element can have a name. The prefix `xmlns` is only for the attributes that declare a namespace. */
export function isElementName(name: string): boolean {
  return NAME.test(name) && prefixOf(name) !== "xmlns";
}

/** A character that XML 1.0 cannot hold, even as a reference. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
export const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/u;

/** The prefixes that feeds and sitemaps always bind to the same namespace. */
const WELL_KNOWN: Readonly<Record<string, string>> = {
  atom: "http://www.w3.org/2005/Atom",
  content: "http://purl.org/rss/1.0/modules/content/",
  dc: "http://purl.org/dc/elements/1.1/",
  xhtml: "http://www.w3.org/1999/xhtml",
  xlink: "http://www.w3.org/1999/xlink",
  xsi: XSI,
};

/** The namespaces of the prefixes `xml` and `xmlns`, which no other prefix may have. */
const RESERVED = ["http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"];

/** Whether a document could declare this prefix with this URI. */
function canBind([prefix, uri]: [string, unknown]): boolean {
  if (typeof uri !== "string" || FORBIDDEN.test(uri) || RESERVED.includes(uri)) return false;
  return !prefix || (NAME.test(prefix) && !/:|^xml(?:ns)?$/.test(prefix) && uri !== "");
}

/** Throws a `DefinitionError` about `where` if the read option `namespaces` has a mistake. */
export function checkNamespaces(where: string, namespaces: XmlReadOptions["namespaces"] = {}): void {
  if (Object.entries(namespaces).every(canBind)) return;
  throwDefinitionError(where, 'namespaces must give the URI of each prefix in the model, as in { a: "urn:arrays" }');
}

/** The namespaces of a document that is being written, which are all declared on its root. */
export class Declarations {
  /** The namespace of each prefix so far; `""` is the default one. */
  readonly declared: Map<string, string>;

  constructor(where: string, namespace: XmlWriteOptions["namespace"]) {
    this.declared = new Map(typeof namespace === "string" ? [["", namespace]] : Object.entries(namespace ?? {}));
    if ([...this.declared].every(canBind)) return;
    throwDefinitionError(
      where,
      'namespace must be a URI, or one for each prefix, as in { "": "urn:feed", g: "urn:shop" }',
    );
  }

  /** Makes sure that a prefix is declared. Gives `false` if its namespace is not known. */
  use(prefix: string): boolean {
    if (!prefix || prefix === "xml" || this.declared.has(prefix)) return true;
    if (!Object.hasOwn(WELL_KNOWN, prefix)) return false;
    this.declared.set(prefix, WELL_KNOWN[prefix] as string);
    return true;
  }
}
