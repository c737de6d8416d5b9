import { type DecodeResult, walkInput } from "../../runtime/api/read.js";
import { subjectOf } from "../../runtime/api/root.js";
import { applyMessages } from "../../runtime/core/context.js";
import { type Issue, MAX_ISSUES } from "../../runtime/core/errors.js";
import { getOwn } from "../../runtime/core/objects.js";
import type { ReadOptions } from "../../runtime/core/options.js";
import { errorWithLines } from "../../runtime/json/position.js";
import { asAnyCodec } from "../../runtime/model/kinds.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { xmlTextOf } from "./decode.js";
import type { XmlNode } from "./node.js";
import { parseXml, type XmlParser } from "./parse.js";
import { Conversion } from "./to-data.js";

/** Gives an issue the line of the deepest element on its path. The refusal of a misfit gives way to its causes. */
function placed(issue: Issue, data: unknown, rootLine: number, { origins }: Conversion): readonly Issue[] {
  let [value, line] = [data, rootLine];
  for (const step of issue.path) {
    const nodes = origins.get(value)?.nodes;
    const node: XmlNode | undefined =
      nodes instanceof Map ? nodes.get(step)?.[0] : (nodes as XmlNode[])?.[step as number];
    line = node?.line ?? line;
    value = nodes && getOwn(value as object, `${step}`);
  }
  const issues = (issue.code === "type" && origins.get(value)?.causes) || [issue];
  for (const each of issues) each.line ??= line;
  return issues;
}

/** Reads a checked value from XML text or bytes. The options have been checked. */
export function readXml(parser: XmlParser, type: unknown, input: unknown, options: ReadOptions): DecodeResult<unknown> {
  const codec = asAnyCodec(resolveDeep(type, "the type to read"));
  let place = (issue: Issue): readonly Issue[] => [issue];
  const onRecovered = (issue: Issue): void => {
    for (const each of applyMessages([...place(issue)], options)) options.onRecovered?.(each);
  };
  const inner = { ...options, lenientValues: true, onRecovered: options.onRecovered && onRecovered };
  const result = walkInput(input, inner, false, undefined, (_, at) => {
    const text = xmlTextOf(input, options);
    if (text === undefined) {
      return at.file("type", "must be XML, as text or bytes", {
        hint: at.got(input),
        params: { expected: ["string"] },
      });
    }
    const root = parseXml(parser, text, at.maxDepth);
    const conversion = new Conversion(at);
    const data = conversion.dataOf(root, codec);
    place = (issue) => placed(issue, data, root.line, conversion);
    const value = codec.read(data, at);
    at.issues.push(...[...new Set(at.issues.splice(0).flatMap(place))].slice(0, MAX_ISSUES));
    return value;
  });
  return result.ok ? result : { ok: false, error: errorWithLines(result.error.issues, subjectOf(codec)) };
}
