import { applyMessages, Context } from "../core/context.js";
import { DecodeError, type Issue } from "../core/errors.js";
import { READ_RULES, type ReadOptions } from "../core/options.js";
import type { InnerOptions } from "../core/policy.js";
import type { NumberText } from "../core/scope.js";
import { cached, shared } from "../core/shared.js";
import { type Codec, FAIL, type Infer, type TypeLike } from "../core/type.js";
import { numberTextIn, parseDocument, textOf } from "../json/document.js";
import { shownPart } from "../model/walk/paths.js";
import { resolveDeep } from "../types/resolve.js";
import { callOptions, subjectOf } from "./root.js";

/** The result of `tryFromJSON`: the value, or the error that `fromJSON` would have thrown. */
export type DecodeResult<T> =
  | {
      /** Whether the input was valid. Test it before you use `value` or `error`. */
      ok: true;
      /** The deserialized value. */
      value: T;
      error?: undefined;
    }
  | {
      ok: false;
      /** The error, whose `issues` list every problem. */
      error: DecodeError;
      value?: undefined;
    };

/** Replaces the hint if the root is a string that holds JSON. It must not quote the string, which may hold secrets. */
function explainDocumentInString(issue: Issue | undefined, wire: unknown, wasText: boolean): void {
  if (issue?.code !== "type" || issue.path.length || typeof wire !== "string" || !/^\s*[[{]/.test(wire)) return;
  const cause = wasText
    ? "the JSON was encoded twice; drop one JSON.stringify at its source"
    : "use fromJSON to parse text";
  issue.hint = `got a string that holds JSON; ${cause}`;
}

/**
 * Runs one read with the walker. If `parse` is set, a string or bytes are JSON text. `walk` receives the parsed value,
 * and `subject` names it in the error. `type` is used to hide keys inside excluded fields from the parser's issues.
 */
export function walkInput<T>(
  input: unknown,
  options: ReadOptions & InnerOptions,
  parse: boolean,
  subject: string | undefined,
  walk: (wire: unknown, at: Context) => T | typeof FAIL,
  type?: Codec,
): DecodeResult<T> {
  let numberText: NumberText | undefined;
  const at = new Context(options, { spelling: (path, wire) => numberText?.(path, wire) });
  const value = at.run(() => {
    const text = parse ? textOf(input, options) : undefined;
    if (text !== undefined) numberText = numberTextIn(text);
    const wire = text === undefined ? input : parseDocument(text, at);
    const result = walk(wire, at);
    explainDocumentInString(at.issues[0], wire, text !== undefined);
    return result;
  });
  for (const issue of at.issues) {
    const mayBeFromParser =
      issue.line || issue.code === "limit" || (issue.code === "duplicate_key" && options.duplicateKeys);
    if (type && mayBeFromParser) issue.path = shownPart(issue.path, type);
  }
  for (const notice of at.notices) notice();
  return value === FAIL || at.issues.length
    ? { ok: false, error: new DecodeError(applyMessages(at.issues, options), subject) }
    : { ok: true, value };
}

/** Returns the value of a result, or throws its error. */
export function orThrow<T>(result: DecodeResult<T>): T {
  if (result.ok) return result.value;
  throw result.error;
}

interface Root {
  readonly codec: Codec;
  readonly subject: string | undefined;
  readonly walk: (wire: unknown, at: Context) => never;
}

/** Caches each root type, so that it is resolved and checked only once. */
const roots = /* @__PURE__ */ cached(() => new WeakMap<object, Root>());
const NO_OPTIONS: ReadOptions = {};

function walkType(
  type: unknown,
  input: unknown,
  options: ReadOptions | undefined,
  parse: boolean,
): DecodeResult<never> {
  let root = roots().get(type as object);
  if (!root) {
    const codec = resolveDeep(type, "the type to read");
    root = { codec, subject: subjectOf(codec), walk: (wire, at) => codec.read(wire, at) as never };
    roots().set(type as object, root);
  }
  return walkInput(input, options ?? NO_OPTIONS, parse, root.subject, root.walk, root.codec);
}

/** Reads with generated code. Returns `FAIL` if that is unavailable or gives up. */
export function acceleratedRead(
  type: unknown,
  input: unknown,
  options: ReadOptions | undefined,
  parse: boolean,
): unknown {
  return shared.compile && shared.accelerator ? shared.accelerator.read(type, input, options, parse) : FAIL;
}

function read(where: string, type: unknown, input: unknown, given: ReadOptions | undefined, parse: boolean): unknown {
  const options = callOptions(where, given, READ_RULES);
  const value = acceleratedRead(type, input, options, parse);
  return value === FAIL ? orThrow(walkType(type, input, options, parse)) : value;
}

/**
 * Deserializes and validates a value: `fromJSON(User, text)`, `fromJSON([User], bytes)`. The input is JSON text, bytes
 * (UTF-8, UTF-16 or UTF-32) or an already parsed value, and is never modified. Throws one `DecodeError` that lists
 * every problem.
 */
export function fromJSON<const S extends TypeLike>(type: S, input: unknown, options?: ReadOptions): Infer<S> {
  return read("fromJSON", type, input, options, true) as Infer<S>;
}

/** Like `fromJSON`, but returns `{ ok: true, value }` or `{ ok: false, error }` instead of throwing on bad input. */
export function tryFromJSON<const S extends TypeLike>(
  type: S,
  input: unknown,
  options?: ReadOptions,
): DecodeResult<Infer<S>> {
  const checked = callOptions("tryFromJSON", options, READ_RULES);
  const value = acceleratedRead(type, input, checked, true);
  return value === FAIL ? walkType(type, input, checked, true) : { ok: true, value: value as Infer<S> };
}

/** Deserializes and validates an already parsed value. Unlike `fromJSON`, it never parses a string as JSON text. */
export function fromPlain<const S extends TypeLike>(type: S, value: unknown, options?: ReadOptions): Infer<S> {
  return read("fromPlain", type, value, options, false) as Infer<S>;
}
