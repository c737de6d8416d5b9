import { callOptions } from "../../runtime/api/root.js";
import { applyMessages } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import { READ_RULES, type ReadOptions } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import type { Infer, TypeLike } from "../../runtime/core/type.js";
import { stripMark } from "../../runtime/json/decode.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { LineSplitter } from "./line-splitter.js";
import { syntaxIssueInLine, unexpectedArray } from "./lines.js";
import type { ReadLinesOptions } from "./options.js";
import { type RecordFormat, RecordIterator } from "./record-iterator.js";
import { openSource, type StreamInput } from "./source.js";
import type { RawRecord } from "./splitter.js";

/** Adds the line to a record's issues, and explains a syntax error in terms of JSON Lines. */
function locateOnLine(
  issues: Issue[],
  { content, index, line, isUnterminated }: RawRecord,
  options: ReadOptions,
): ReturnType<RecordFormat["relocate"]> {
  const text = typeof content === "string" ? stripMark(content) : "";
  const [first] = issues;
  const syntaxError = text && first?.code === "syntax" ? syntaxIssueInLine(text, line, !isUnterminated) : undefined;
  const isUnfinished = syntaxError?.column === text.length + 1;
  // A stream that stops inside a record may have lost any number of records after it.
  const isCutOff = isUnfinished && isUnterminated;
  if (index === 0 && !isCutOff && /^\s*\[/.test(text)) {
    // An indented array must end the stream. Some of its lines would be read as records, and the rest lost.
    const opensArray = isUnfinished && /^\s*\[\s*(?:$|\{)/.test(text);
    if (opensArray || (first?.code === "type" && !first.path.length)) {
      return {
        issues: applyMessages([unexpectedArray(line, "read it with readArray")], options),
        endsStream: opensArray,
      };
    }
  }
  return {
    issues: syntaxError ? applyMessages([syntaxError], options) : issues.map((issue) => ({ ...issue, line })),
    endsStream: isCutOff,
  };
}

/**
 * Reads JSON Lines one validated record at a time, in constant memory: `for await (const user of readLines(User,
 * response))`.
 *
 * An invalid record throws a `DecodeError` with its line number, unless you pass `onError`. Leaving the loop early
 * cancels the source.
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
    describePosition: ({ line }) => `at line ${line}`,
    relocate: (issues, record) => locateOnLine(issues, record, rest),
  });
  return records;
}
