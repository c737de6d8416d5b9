/** An element or an attribute. An attribute has text, but no members. */
export interface XmlNode {
  /** The name as it is written, with any prefix. */
  readonly name: string;
  /** The name without its prefix if it is in the parent's namespace; otherwise the same as `name`. */
  readonly key: string;
  /** Its own text, joined, with CDATA sections and references resolved. */
  readonly text: string;
  /** Its attributes, and then its child elements. */
  readonly members: readonly XmlNode[];
  readonly hasElements: boolean;
  readonly isAttribute: boolean;
  /** Set for `xmlns` and `xsi:*`, which are about the document and are no part of its data. */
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

/** The prefix of a name; empty where it has none. */
export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(":"), 0));
}
