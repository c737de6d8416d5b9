import type * as Parser from "@rgrove/parse-xml";
import { Abort, tooDeep } from "../../runtime/core/context.js";
import { newIssue } from "../../runtime/core/errors.js";
import { withoutInternalSubset } from "./doctype.js";
import { malformed } from "./malformed.js";
import { describesText, isWhiteSpace, localNameOf, prefixOf, type XmlNode, XSI } from "./node.js";
import type { XmlReadOptions } from "./options.js";
import { NamespaceScope } from "./scope.js";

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

function keyOf(name: string, scope: NamespaceScope, parentNamespace: string | undefined): string {
  if (!name.includes(":")) return name;
  return scope.namespaceOf(name) === parentNamespace ? localNameOf(name) : (scope.spellingsOf(name)[0] as string);
}

/** Parses a document to its root element. Throws an `Abort` if it is malformed or too deep. */
export function parseXml(
  parser: XmlParser,
  source: string,
  maxDepth: number,
  namespaces?: XmlReadOptions["namespaces"],
): XmlNode {
  const text = source.replace(/\r\n?/g, "\n");
  let line = 1;
  let nextLineEnd = text.indexOf("\n");

  function convert(
    element: Parser.XmlElement,
    outer: NamespaceScope,
    around: string | undefined,
    depth: number,
  ): XmlNode {
    for (; nextLineEnd >= 0 && nextLineEnd < element.start; line++) nextLineEnd = text.indexOf("\n", nextLineEnd + 1);
    const start = line;
    if (depth > maxDepth) throw new Abort({ ...tooDeep([], maxDepth).issue, line });
    const scope = outer.inside(element.attributes);
    const namespace = scope.namespaceOf(element.name);
    const members: XmlNode[] = [];
    let saysNil = false;
    for (const [name, value] of Object.entries(element.attributes)) {
      // The default namespace does not apply to attributes.
      const hasPrefix = name.includes(":");
      const isXsi = hasPrefix && scope.namespaceOf(name) === XSI;
      saysNil ||= isXsi && name.endsWith(":nil") && /^\s*(?:true|1)\s*$/.test(value);
      const isMarkup = isXsi || name === "xmlns" || prefixOf(name) === "xmlns" || describesText(name);
      members.push({
        name,
        spellings: hasPrefix ? scope.spellingsOf(name) : [name],
        key: keyOf(name, scope, namespace),
        scope,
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
      spellings: scope.spellingsOf(name),
      key: keyOf(name, scope, around),
      scope,
      text: own,
      members: members.length ? members : NO_MEMBERS,
      hasElements,
      isAttribute: false,
      isMarkup: false,
      isNil,
      line: start,
    };
  }

  return convert(rootElement(parser, text, maxDepth), NamespaceScope.outermost(namespaces), undefined, 0);
}
