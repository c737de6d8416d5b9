import { subjectOf } from "../api/root.js";
import { applyMessages, Context } from "../core/context.js";
import { DecodeError } from "../core/errors.js";
import type { WriteOptions } from "../core/options.js";
import { policyOf } from "../core/policy.js";
import { ABSENT, type Codec, FAIL, type Infer, type TypeLike } from "../core/type.js";
import { formsOf, resolveDeep } from "../types/resolve.js";
import { TrustedCall, type Writing } from "./call.js";
import { allowsNull, converterOf } from "./convert.js";

/** Caches each root type, so that it is resolved and checked only once. */
const roots = /* @__PURE__ */ new WeakMap<object, Codec>();

function convertRoot(type: unknown, source: unknown, writing: Writing): unknown {
  let codec = roots.get(type as object);
  if (!codec) {
    codec = resolveDeep(type, "fromTrusted");
    roots.set(type as object, codec);
  }
  const isAbsent = source === undefined || (source === null && !allowsNull(codec));
  if (isAbsent && formsOf(codec) & ABSENT) return undefined;
  const convert = converterOf(codec, writing);
  const at = new Context(new TrustedCall() as object, { bare: String });
  const value = at.run(() => convert(source, at));
  if (value === FAIL) throw new DecodeError(applyMessages(at.issues), subjectOf(codec));
  return value;
}

/**
 * Creates an instance from data that your program already holds, such as a database row, an ORM entity or a structured
 * clone. It matches by property name, accepts Dates, bigints, Maps, Sets and bytes as they are, and drops properties
 * that the model does not have. Throws a `DecodeError` for a value of the wrong type.
 *
 * Never pass it a request body: it also fills the fields that are in groups or excluded from input.
 */
export function fromTrusted<const S extends TypeLike>(type: S, source: unknown): Infer<S> {
  return convertRoot(type, source, undefined) as Infer<S>;
}

/** Like `fromTrusted`, for a value about to be written. It converts only the fields needed, and skips `validate`. */
export function fromTrustedToWrite(type: TypeLike, source: unknown, options: WriteOptions): unknown {
  return convertRoot(type, source, policyOf(options));
}
