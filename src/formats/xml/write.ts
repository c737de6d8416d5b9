import { subjectOf } from "../../runtime/api/root.js";
import { walkExact } from "../../runtime/api/stringify.js";
import { Context } from "../../runtime/core/context.js";
import { EncodeError, throwDefinitionError } from "../../runtime/core/errors.js";
import { quote } from "../../runtime/core/messages.js";
import { resolve } from "../../runtime/types/resolve.js";
import { typeOfModels } from "../text/read-back.js";
import { Declarations, isElementName } from "./names.js";
import type { XmlWriteOptions } from "./options.js";
import { parseXml, type XmlParser } from "./parse.js";
import { printXml } from "./print.js";
import { checkDocument } from "./read-back.js";

/**
 * Checks a value and prints it at once, since `writeFile` must not wait for the parser while the value can change. The
 * returned function checks that the text reads back, and returns the text. Both steps throw an `EncodeError`.
 */
export function writeXml(
  where: string,
  value: unknown,
  given: Omit<XmlWriteOptions, "root"> & { root?: string | undefined },
): (parser: XmlParser) => string {
  const { root } = given;
  if (root === undefined)
    throwDefinitionError(where, 'XML needs the name of its root element, as in { root: "order" }');
  if (!isElementName(root)) throwDefinitionError(where, `root must be the name of an element, got ${quote(root)}`);
  const declarations = new Declarations(where, given.namespace);
  const data = walkExact(value, given, (wire) => wire);
  const type = given.type === undefined ? typeOfModels(value) : resolve(given.type);

  function checked<T>(step: (at: Context) => T): T {
    const at = new Context({ groups: given.groups, side: given.side });
    const result = at.run(() => step(at));
    if (at.issues.length) throw new EncodeError(at.issues, subjectOf(type));
    return result as T;
  }

  const text = checked((at) => printXml(data, type, { ...given, root }, declarations, at));
  return (parser) => {
    checked((at) => checkDocument(data, parseXml(parser, text, at.maxDepth), type, at));
    return text;
  };
}
