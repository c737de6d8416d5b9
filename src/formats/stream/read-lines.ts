import { callOptions } from "../../runtime/api/root.js";
import { applyMessages } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import { READ_RULES, type ReadOptions } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import type { Infer, TypeLike } from "../../runtime/core/type.js";
import { stripMark } from "../../runtime/json/decode.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { LineSplitter } from "./line-splitter.js";
import { arrayForLines, faultInLine } from "./lines.js";
import type { ReadLinesOptions } from "./options.js";
import { type RecordFormat, RecordIterator } from "./record-iterator.js";
import { openSource, type StreamInput } from "./source.js";
import type { RawRecord } from "./splitter.js";

/** Places the issues of a record on its line. Where the line itself is at fault, it says how in terms of JSON Lines. */
function onLine(
  issues: Issue[],
  { content, index, line, isOpen }: RawRecord,
  options: ReadOptions,
): ReturnType<RecordFormat["relocate"]> {
  const text = typeof content === "string" ? stripMark(content) : "";
  const [first] = issues;
  const fault = text && first?.code === "syntax" ? faultInLine(text, line, !isOpen) : undefined;
  const isUnfinished = fault?.column === text.length + 1;
  // A stream that stops inside a record may have lost any number of records after it.
  const isCutOff = isUnfinished && isOpen;
  if (index === 0 && !isCutOff && /^\s*\[/.test(text)) {
    // Among the lines of an indented array, some would pass for records and the others would be lost.
    const opensArray = isUnfinished && /^\s*\[\s*(?:$|\{)/.test(text);
    if (opensArray || (first?.code === "type" && !first.path.length)) {
      return { issues: applyMessages([arrayForLines(line, "readArray reads it")], options), endsStream: opensArray };
    }
  }
  return {
    issues: fault ? applyMessages([fault], options) : issues.map((issue) => ({ ...issue, line })),
    endsStream: isCutOff,
  };
}

/**
 * Reads JSON Lines one checked record at a time, in flat memory. A bad record throws a `DecodeError` that names its
 * line, unless `onError` takes it. Leaving the loop early cancels the source.
 */
export function readLines<const S extends TypeLike>(
  type: S,
  source: StreamInput,
  options?: ReadLinesOptions,
): AsyncIterableIterator<Infer<S>> {
  const { onError, onRecovered, ...rest } =
    callOptions("readLines", options, { ...READ_RULES, onError: "function" }) ?? {};
  const codec = resolveDeep(type, "the type to read");
  const records: RecordIterator<Infer<S>> = new RecordIterator(openSource("readLines", source), {
    type,
    codec,
    options: {
      ...rest,
      onRecovered: onRecovered && ((issue) => onRecovered({ ...issue, line: records.current?.line ?? 1 })),
    },
    onError,
    splitter: new LineSplitter(rest.maxLength ?? shared.maxLength),
    place: ({ line }) => `at line ${line}`,
    relocate: (issues, entry) => onLine(issues, entry, rest),
  });
  return records;
}
