import type { XmlError } from "@rgrove/parse-xml";
import type { Abort } from "../../runtime/core/context.js";
import { syntaxError } from "../../runtime/json/position.js";

/** Common kinds of input that are not XML, recognised by how they start. */
const NOT_XML: readonly [RegExp, string][] = [
  [/^\s*$/, "the input is empty"],
  [/^\s*[[{]/, "this is JSON"],
  [/^\s*```/, "remove the Markdown fence"],
  [/^\s*<(?:!doctype )?html/i, "this is HTML, perhaps an error page"],
  [/^\s+<\?xml\s/, "nothing may come before the XML declaration, not even white space"],
];

/** Common causes of a syntax error, recognised by the text at its position. */
const AT_ERROR: readonly [RegExp, string][] = [
  [/^["']?[“”‘’]/, "XML needs straight quotes, not curly ones"],
  [/^[\xa0\u2000-\u200b]/, "XML allows only plain spaces here"],
  [/^<[^\p{L}_:/!?]/u, "in text, write < as &lt;"],
];

/** A reference that XML itself defines. */
const REFERENCE = /^&(?:lt|gt|amp|apos|quot|#\w+);/;

/** The cause of an error at `offset`, if the word there has an unescaped `&` or an unknown entity. */
function referenceCause(text: string, offset: number): string | undefined {
  const start = text.lastIndexOf("&", offset);
  const word = start < 0 ? "" : text.slice(start, offset + 40);
  if (!word || REFERENCE.test(word) || !/^&?[\w.:-]*$/.test(text.slice(start, Math.max(offset - 1, start))))
    return undefined;
  return /^&[\w.:-]+;/.test(word)
    ? "only &lt; &gt; &amp; &apos; &quot; and numbers such as &#160; are expanded"
    : "write & as &amp;";
}

function causeAt(text: string, offset: number): string | undefined {
  const cause = NOT_XML.find(([start]) => start.test(text))?.[1];
  if (cause) return cause;
  if (!text.includes(">", offset)) return text.includes("<") ? "the input may be cut off" : "this is not XML";
  return AT_ERROR.find(([start]) => start.test(text.slice(offset, offset + 3)))?.[1] ?? referenceCause(text, offset);
}

/** Converts the parser's error. The message quotes no text, not even a name, since it may be part of a secret. */
export function malformed(text: string, { pos, message }: XmlError): Abort {
  // The parser counts code points.
  let offset = 0;
  for (let count = 0; count < pos; count++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  const problem = message
    .replace(/(?:: | \(line | for element ).*/s, "")
    .replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase());
  // The parser reports a bad reference just after its ";", where a correct end tag may follow.
  const isMismatch = text.startsWith("</", offset) && text[offset - 1] !== ";" && text.includes(">", offset);
  const cause = causeAt(text, offset) ?? (isMismatch && "this end tag does not match the last open element");
  return syntaxError(text, offset, cause ? `${problem}; ${cause}` : problem);
}
