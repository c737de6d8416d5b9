import type { NamespaceScope } from "./scope.js";

/** An element or an attribute. An attribute has text, but no members. */
export interface XmlNode {
  /** The name as it is written, with any prefix. */
  readonly name: string;
  /** The names by which a field may ask for it. They differ from `name` if the model has another prefix for it. */
  readonly spellings: readonly string[];
  /** Its key if no field asks for one of those. It has no prefix if it is in the parent's namespace. */
  readonly key: string;
  readonly scope: NamespaceScope;
  /** Its own text, joined, with CDATA sections and references resolved. */
  readonly text: string;
  /** Its attributes, and then its child elements. */
  readonly members: readonly XmlNode[];
  readonly hasElements: boolean;
  readonly isAttribute: boolean;
  /** Set for `xmlns`, `xsi:*`, `xml:lang` and `xml:space`. They describe the document, so they are never unknown keys. */
  readonly isMarkup: boolean;
  /** Set by `xsi:nil` on an empty element. */
  readonly isNil: boolean;
  readonly line: number;
}

export const XSI = "http://www.w3.org/2001/XMLSchema-instance";

/** The key for the text of an element that also has attributes or children, where no field takes that text. */
export const TEXT_KEY = "#text";

/** Whether text is only XML's white space. */
export function isWhiteSpace(text: string): boolean {
  return !/[^ \t\n\r]/.test(text);
}

/** A name without its prefix. */
export function localNameOf(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Whether an attribute is one of the two that XML allows on any element, to describe its text. */
export function describesText(name: string): boolean {
  return name === "xml:lang" || name === "xml:space";
}

/** The prefix of a name; empty where it has none. */
export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(":"), 0));
}
