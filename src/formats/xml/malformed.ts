import type { XmlError } from "@rgrove/parse-xml";
import type { Abort } from "../../runtime/core/context.js";
import { syntaxError } from "../../runtime/json/position.js";

/** What input that is not XML most often is, by how it starts. */
const NOT_XML: readonly [RegExp, string][] = [
  [/^\s*$/, "the input is empty"],
  [/^\s*[[{]/, "this is JSON"],
  [/^\s*```/, "remove the Markdown fence"],
  [/^\s*<(?:!doctype )?html/i, "this is HTML, perhaps an error page"],
  [/^\s+<\?xml\s/, "nothing may come before the XML declaration, not even white space"],
];

/** The usual causes of a fault, by how the text goes on there. */
const AT_FAULT: readonly [RegExp, string][] = [
  [/^["']?[“”‘’]/, "XML takes straight quotes, not curly ones"],
  [/^[\xa0\u2000-\u200b]/, "XML takes only plain spaces here"],
  [/^<[^\p{L}_:/!?]/u, "in text, write < as &lt;"],
];

/** A reference that XML itself defines. */
const REFERENCE = /^&(?:lt|gt|amp|apos|quot|#\w+);/;

/** The cause of a fault in the word that ends or starts at `offset`, if that has a stray `&` or an entity. */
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
  return AT_FAULT.find(([start]) => start.test(text.slice(offset, offset + 3)))?.[1] ?? referenceCause(text, offset);
}

/** The parser's complaint as a refusal. It repeats nothing of the text, not even a name, which may be part of a secret. */
export function malformed(text: string, { pos, message }: XmlError): Abort {
  // The parser counts code points.
  let offset = 0;
  for (let count = 0; count < pos; count++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  const problem = message
    .replace(/(?:: | \(line | for element ).*/s, "")
    .replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase());
  // A bad reference is placed just past its ";", where a right end tag may well stand.
  const isMismatch = text.startsWith("</", offset) && text[offset - 1] !== ";" && text.includes(">", offset);
  const cause = causeAt(text, offset) ?? (isMismatch && "this end tag is not that of the innermost open element");
  return syntaxError(text, offset, cause ? `${problem}; ${cause}` : problem);
}
