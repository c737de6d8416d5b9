import type { DecodeResult } from "../../runtime/api/read.js";
import { subjectOf } from "../../runtime/api/root.js";
import type { Path } from "../../runtime/core/errors.js";
import { getOwn } from "../../runtime/core/objects.js";
import { errorWithLines } from "../../runtime/json/position.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { readConverted } from "../text/read.js";
import { xmlTextOf } from "./decode.js";
import type { XmlNode } from "./node.js";
import type { XmlReadOptions } from "./options.js";
import { parseXml, type XmlParser } from "./parse.js";
import { Conversion } from "./to-data.js";

/** The line of the deepest element on a path. */
function lineAt(path: Path, data: unknown, rootLine: number, { origins }: Conversion): number {
  let [value, line] = [data, rootLine];
  for (const step of path) {
    const nodes = origins.get(value)?.nodes;
    const node: XmlNode | undefined =
      nodes instanceof Map ? nodes.get(step)?.[0] : (nodes as XmlNode[])?.[step as number];
    line = node?.line ?? line;
    value = nodes && getOwn(value as object, `${step}`);
  }
  return line;
}

/** Reads a checked value from XML text or bytes. The options have been checked. */
export function readXml(
  parser: XmlParser,
  type: unknown,
  input: unknown,
  options: XmlReadOptions,
): DecodeResult<unknown> {
  const codec = resolveDeep(type, "the type to read");
  let lineOf: (path: Path) => number;
  const result = readConverted(
    codec,
    { ...options, lenientValues: true },
    (at, causes) => {
      const text = xmlTextOf(input, options);
      if (text === undefined) {
        const details = { hint: at.got(input), params: { expected: ["string"] } };
        return at.file("type", "must be XML, as text or bytes", details);
      }
      const root = parseXml(parser, text, at.maxDepth, options.namespaces);
      const conversion = new Conversion(causes);
      const data = conversion.dataOf(root, codec, at);
      lineOf = (path) => lineAt(path, data, root.line, conversion);
      return data;
    },
    (issue, rejected) => (issue.line ??= lineOf(rejected.path)),
  );
  return result.ok ? result : { ok: false, error: errorWithLines(result.error.issues, subjectOf(codec)) };
}
