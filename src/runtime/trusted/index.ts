import { subjectOf } from "../api/root.js";
import { applyMessages, Context } from "../core/context.js";
import { DecodeError } from "../core/errors.js";
import type { WriteOptions } from "../core/options.js";
import { policyOf } from "../core/policy.js";
import { ABSENT, type Codec, FAIL, type Infer, type TypeLike } from "../core/type.js";
import { formsOf, resolveDeep } from "../types/resolve.js";
import { TrustedCall, type Writing } from "./call.js";
import { allowsNull, converterOf } from "./convert.js";

/** The types that have been used, and so checked. */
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
 * Makes an instance from what the program holds: a database row, an ORM entity, a structured clone. It goes by property
 * names, takes Dates, bigints, Maps, Sets and bytes as they are, and drops what the model does not name. Throws a
 * `DecodeError` for a value of the wrong type.
 *
 * Never give it a request: it also fills the fields that are grouped or excluded from input.
 */
export function fromTrusted<const S extends TypeLike>(type: S, source: unknown): Infer<S> {
  return convertRoot(type, source, undefined) as Infer<S>;
}

/** As `fromTrusted`, for a value that is about to be written: only the fields that the write needs, and no `validate`. */
export function fromTrustedToWrite(type: TypeLike, source: unknown, options: WriteOptions): unknown {
  return convertRoot(type, source, policyOf(options));
}
