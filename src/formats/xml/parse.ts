import type * as Parser from "@rgrove/parse-xml";
import { Abort, tooDeep } from "../../runtime/core/context.js";
import { newIssue } from "../../runtime/core/errors.js";
import { withoutInternalSubset } from "./doctype.js";
import { malformed } from "./malformed.js";
import { isWhiteSpace, prefixOf, type XmlNode, XSI } from "./node.js";

/** The optional peer. It is passed in, since `wireclass/node` loads it only for a file that needs it. */
export type XmlParser = Pick<typeof Parser, "parseXml" | "XmlElement" | "XmlError" | "XmlText">;

const NO_MEMBERS: readonly XmlNode[] = [];

function rootElement(parser: XmlParser, text: string, maxDepth: number): Parser.XmlElement {
  try {
    return parser.parseXml(withoutInternalSubset(text), { includeOffsets: true }).root as Parser.XmlElement;
  } catch (thrown) {
    if (thrown instanceof parser.XmlError) throw malformed(text, thrown);
    // The library recurses, so thousands of levels overflow the stack. Firefox calls that an InternalError.
    if (!/^(?:Range|Internal)Error$/.test((thrown as Error).name)) throw thrown;
    throw new Abort(newIssue([], "limit", "is nested too deep", { params: { maxDepth } }));
  }
}

/** The namespace of each prefix in scope. An inner scope inherits from the outer one. */
type Namespaces = Record<string, string | undefined>;

function scopeOf({ attributes }: Parser.XmlElement, outer: Namespaces): Namespaces {
  let scope = outer;
  for (const name of Object.keys(attributes)) {
    if (name !== "xmlns" && prefixOf(name) !== "xmlns") continue;
    if (scope === outer) scope = Object.create(outer);
    scope[name.slice("xmlns:".length)] = attributes[name];
  }
  return scope;
}

/** An undeclared prefix is its own namespace, so that a fragment of a larger document can still be read. */
function namespaceOf(name: string, scope: Namespaces): string {
  const prefix = prefixOf(name);
  return scope[prefix] ?? prefix;
}

function keyOf(name: string, scope: Namespaces, parentNamespace: string | undefined): string {
  return name.includes(":") && namespaceOf(name, scope) === parentNamespace ? name.slice(name.indexOf(":") + 1) : name;
}

/** Parses a document to its root element. Throws an `Abort` if it is malformed or too deep. */
export function parseXml(parser: XmlParser, source: string, maxDepth: number): XmlNode {
  const text = source.replace(/\r\n?/g, "\n");
  let line = 1;
  let nextLineEnd = text.indexOf("\n");

  function convert(element: Parser.XmlElement, outer: Namespaces, around: string | undefined, depth: number): XmlNode {
    for (; nextLineEnd >= 0 && nextLineEnd < element.start; line++) nextLineEnd = text.indexOf("\n", nextLineEnd + 1);
    const start = line;
    if (depth > maxDepth) throw new Abort({ ...tooDeep([], maxDepth).issue, line });
    const scope = scopeOf(element, outer);
    const namespace = namespaceOf(element.name, scope);
    const members: XmlNode[] = [];
    let saysNil = false;
    for (const [name, value] of Object.entries(element.attributes)) {
      const isXsi = name.includes(":") && namespaceOf(name, scope) === XSI;
      saysNil ||= isXsi && name.endsWith(":nil") && /^\s*(?:true|1)\s*$/.test(value);
      const isMarkup = isXsi || name === "xmlns" || prefixOf(name) === "xmlns";
      const key = keyOf(name, scope, namespace);
      members.push({
        name,
        key,
        text: value,
        members: NO_MEMBERS,
        hasElements: false,
        isAttribute: true,
        isMarkup,
        isNil: false,
        line,
      });
    }
    let own = "";
    let hasElements = false;
    for (const child of element.children) {
      if (child instanceof parser.XmlText) own += child.text;
      else if (child instanceof parser.XmlElement) {
        hasElements = true;
        members.push(convert(child, scope, namespace, depth + 1));
      }
    }
    // Release the parser's nodes, so that both trees are never in memory in full.
    element.children.length = 0;
    const { name } = element;
    const isNil = saysNil && !hasElements && isWhiteSpace(own);
    return {
      name,
      key: keyOf(name, scope, around),
      text: own,
      members: members.length ? members : NO_MEMBERS,
      hasElements,
      isAttribute: false,
      isMarkup: false,
      isNil,
      line: start,
    };
  }

  return convert(rootElement(parser, text, maxDepth), Object.assign(Object.create(null), { xsi: XSI }), undefined, 0);
}
