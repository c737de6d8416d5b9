import { type DecodeResult, tryFromJSON, walkInput } from "../../../runtime/api/read.js";
import { Abort, type Context } from "../../../runtime/core/context.js";
import {
  DecodeError,
  EncodeError,
  type Issue,
  MAX_ISSUES,
  newIssue,
  throwDefinitionError,
} from "../../../runtime/core/errors.js";
import type { ReadOptions } from "../../../runtime/core/options.js";
import { ARRAY, type TypeLike } from "../../../runtime/core/type.js";
import { stripMark } from "../../../runtime/json/decode.js";
import { textOf } from "../../../runtime/json/document.js";
import { checkNesting } from "../../../runtime/json/nesting.js";
import { print } from "../../../runtime/json/print.js";
import { formsOf, resolve } from "../../../runtime/types/resolve.js";
import { isBlankLine, LINE_END, syntaxIssueInLine, unexpectedArray } from "../../stream/lines.js";
import type { Format } from "../format.js";
import { wireOf } from "../wire.js";

interface Records {
  readonly texts: string[];
  readonly lines: number[];
}

function isJson(record: string): boolean {
  checkNesting(record);
  try {
    JSON.parse(record);
    return true;
  } catch {
    return false;
  }
}

/** The records of a file. Each is checked alone: the bad lines `[3` and `4]` would be good JSON once they are joined. */
function recordsOf(text: string, at: Context): Records {
  const records: Records = { texts: [], lines: [] };
  const lines = text.split(LINE_END);
  for (let index = 0; index < lines.length && at.issues.length < MAX_ISSUES; index++) {
    const record = stripMark(lines[index] as string);
    if (isBlankLine(record)) continue;
    const issue = isJson(record) ? undefined : syntaxIssueInLine(record, index + 1, index < lines.length - 1);
    if (issue) at.issues.push(issue);
    records.texts.push(record);
    records.lines.push(index + 1);
  }
  return records;
}

function readRecords(type: TypeLike, bytes: Uint8Array, options: ReadOptions): DecodeResult<unknown> {
  const split = walkInput(bytes, options, false, undefined, (_, at) => recordsOf(textOf(bytes, options) ?? "", at));
  if (!split.ok) return split;
  const { texts, lines } = split.value;
  const withLine = (issue: Issue): Issue => {
    const line = lines[issue.path[0] as number];
    return line ? { ...issue, line } : issue;
  };
  const { onRecovered } = options;
  // Read the records as one array, so that a Set, a tuple and limits on length work as in the other formats.
  const result = tryFromJSON(type, `[${texts.join(",")}]`, {
    ...options,
    maxLength: Number.MAX_SAFE_INTEGER,
    onRecovered: onRecovered && ((issue) => onRecovered(withLine(issue))),
  });
  return result.ok ? result : { ok: false, error: new DecodeError(result.error.issues.map(withLine)) };
}

/** Fails with a clearer issue if the file that could not be read as JSON Lines holds one JSON array. */
function misnamedArray({ code, path }: Issue, bytes: Uint8Array, options: ReadOptions): DecodeResult<unknown> {
  return walkInput(bytes, options, false, undefined, () => {
    const text = code === "syntax" || (code === "type" && path.length === 1) ? (textOf(bytes, options) ?? "") : "";
    if (!/^\s*\[/.test(text) || !isJson(text)) return undefined;
    const line = text.slice(0, text.indexOf("[")).split(LINE_END).length;
    throw new Abort(unexpectedArray(line, 'name the file .json, or pass { format: "json" }'));
  });
}

export const jsonLines: Format = {
  async read(type, bytes, options) {
    if (!(formsOf(resolve(type)) & ARRAY)) {
      throwDefinitionError(
        "readFile",
        "JSON Lines holds a list of records; read it with an array type, such as [User]",
      );
    }
    const result = readRecords(type, bytes, options);
    if (result.ok) return result;
    const cause = misnamedArray(result.error.issues[0] as Issue, bytes, options);
    return cause.ok ? result : cause;
  },

  async write(value, options) {
    const { wire, hasDigits } = wireOf(value, options);
    if (!Array.isArray(wire)) {
      throw new EncodeError([
        newIssue([], "type", "must be an array", {
          hint: "JSON Lines holds a list of records; pass an array",
          params: { expected: ["array"] },
        }),
      ]);
    }
    const compact = { ...options, indent: undefined };
    return wire.map((record) => `${print(record, compact, hasDigits)}\n`).join("");
  },
};
