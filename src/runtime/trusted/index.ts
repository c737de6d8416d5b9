import { subjectOf } from "../api/root.js";
import { applyMessages, Context } from "../core/context.js";
import { DecodeError } from "../core/errors.js";
import { isPlain } from "../core/objects.js";
import { checkOptions, type WriteOptions } from "../core/options.js";
import { policyOf } from "../core/policy.js";
import { cached } from "../core/shared.js";
import { ABSENT, type Codec, FAIL, type Infer, type TypeLike } from "../core/type.js";
import { formsOf, resolveDeep } from "../types/resolve.js";
import { type Convert, TrustedCall, type Writing } from "./call.js";
import { allowsNull, converting } from "./convert.js";

/** The options of `fromTrusted`. */
interface TrustedOptions {
  /**
   * `false` converts a value that does not have its field's type, as lenient mode converts JSON: `"3"` for a count,
   * `"1990-02-03"` for a day, `1` for a boolean, an ObjectId for a string. Property names must still match exactly.
   */
  strict?: boolean | undefined;
}

interface Root {
  readonly codec: Codec;
  readonly convert: Convert;
}

/** Caches each root type by the policy of the write, so that it is resolved and checked only once. */
const roots = /* @__PURE__ */ cached(() => new WeakMap<object, WeakMap<object, Root>>());

function rootOf(type: unknown, writing: Writing): Root {
  const byPolicy = roots();
  const byType = byPolicy.get(writing ?? byPolicy) ?? new WeakMap<object, Root>();
  let root = byType.get(type as object);
  if (!root) {
    const codec = resolveDeep(type, "fromTrusted");
    root = { codec, convert: converting(codec, writing).read };
    byPolicy.set(writing ?? byPolicy, byType.set(type as object, root));
  }
  return root;
}

function convertRoot(type: unknown, source: unknown, writing: Writing, lenient: boolean): unknown {
  const { codec, convert } = rootOf(type, writing);
  const isAbsent = source === undefined || (source === null && !allowsNull(codec));
  if (isAbsent && formsOf(codec) & ABSENT) return undefined;
  const at = new Context(new TrustedCall(lenient ? false : undefined), { bare: String });
  const value = at.run(() => convert(source, at));
  if (value === FAIL) throw new DecodeError(applyMessages(at.issues), subjectOf(codec));
  return value;
}

/**
 * Creates an instance from a database row or an ORM entity. With `{ strict: false }`, it also converts the values that
 * a driver returns in another type, such as `"3"` for a count. It matches by property name, drops the properties that
 * the model does not have, and throws a `DecodeError` for an invalid value.
 *
 * Never pass it a request body: it also fills the fields that are in groups or excluded from input.
 */
export function fromTrusted<const S extends TypeLike>(
  type: S,
  source: unknown,
  options: TrustedOptions | undefined,
): Infer<S>;
// This overload has to be the last one, which `bind` uses: `rows.map(fromTrusted.bind(null, User))`.
/**
 * Creates an instance from data that your program already holds, such as a database row, an ORM entity or a structured
 * clone. It matches by property name, accepts Dates, bigints, Maps, Sets and bytes as they are, and drops properties
 * that the model does not have. Throws a `DecodeError` for a value of the wrong type.
 *
 * Never pass it a request body: it also fills the fields that are in groups or excluded from input.
 */
export function fromTrusted<const S extends TypeLike>(type: S, source: unknown): Infer<S>;
export function fromTrusted(type: TypeLike, source: unknown, options?: TrustedOptions): unknown {
  // `map` and `forEach` pass an index or a key here.
  if (!isPlain(options)) return convertRoot(type, source, undefined, false);
  checkOptions("fromTrusted", options, { strict: "boolean" });
  return convertRoot(type, source, undefined, options.strict === false);
}

/** Like `fromTrusted`, for a value about to be written. It converts only the fields needed, and skips `validate`. */
export function fromTrustedToWrite(
  type: TypeLike,
  source: unknown,
  options: WriteOptions,
  lenient: boolean = false,
): unknown {
  return convertRoot(type, source, policyOf(options), lenient);
}
