import { type Context, LENIENT_READS_IT } from "../core/context.js";
import { mustBe } from "../core/messages.js";
import { BOOLEAN, type Codec, FAIL, type Fail, NULL, NUMBER, STRING, type Type } from "../core/type.js";
import { coerceBoolean } from "./boolean.js";
import { numericText } from "./numbers/digits.js";

/** A JSON value that is not an array or an object. */
export type Scalar = string | number | boolean | null;

export interface LiteralCodec extends Codec<Scalar> {
  readonly values: readonly Scalar[];
}

/** The wire form of a scalar, as a bit; 0 for anything else. */
export function formOfScalar(value: unknown): number {
  if (value === null) return NULL;
  if (typeof value === "string") return STRING;
  return typeof value === "boolean" ? BOOLEAN : Number.isFinite(value) ? NUMBER : 0;
}

/**
 * Coerces a scalar to the only member that it matches in lenient mode. The scalar is coerced to each member's type, and
 * strings match in any letter case. `digits` is a number's source text, because `1.10` must not match `"1.1"`.
 */
export function coerceToMember(values: Iterable<Scalar>, wire: unknown, digits?: string): Scalar | undefined {
  if (!(formOfScalar(wire) & ~NULL)) return undefined;
  const lower = `${digits ?? wire}`.toLowerCase();
  const coerced: unknown[] = [lower, Number(numericText(wire)), coerceBoolean(wire)];
  const matches = [...values].filter((value) =>
    coerced.includes(typeof value === "string" ? value.toLowerCase() : value),
  );
  return matches.length === 1 ? matches[0] : undefined;
}

/** Rejects a missing or unknown tag, and lists the known ones. */
export function rejectTag(tags: readonly Scalar[], key: string, tag: unknown, at: Context): Fail {
  const params = { values: [...tags] };
  if (tag === undefined) return at.file("missing", `is required, and ${mustBe(params)}`, { params }, key);
  at.path.push(key);
  rejectNonMember(tags, tag, at);
  at.path.pop();
  return FAIL;
}

/** Rejects a value that is not one of `values`, and lists them. */
export function rejectNonMember(values: readonly Scalar[], got: unknown, at: Context, fix?: string): Fail {
  // Copy the list, so that code which receives the issue cannot modify the type.
  const params = { values: [...values] };
  if (!values.some((value) => formOfScalar(value) === formOfScalar(got))) return at.wrongType(params, got, fix);
  return at.badValue(got, mustBe(params), fix, "oneOf", params);
}

/** One of a fixed list of values. */
export function oneOf(kind: "literal" | "enum", values: readonly Scalar[]): LiteralCodec {
  const members = new Set<unknown>(values);
  const forms = values.map(formOfScalar);
  const hasStrings = forms.includes(STRING);
  return {
    kind,
    values,
    forms: forms.reduce((all, form) => all | form, 0),
    problem: forms.length && forms.every(Boolean) ? undefined : `t.${kind} needs strings, numbers, booleans or null`,
    read(wire, at) {
      if (members.has(wire)) return wire as Scalar;
      const member = coerceToMember(values, wire, at.lenient && hasStrings ? at.spelled(wire) : undefined);
      if (member === undefined) return rejectNonMember(values, wire, at);
      return at.lenient ? member : rejectNonMember(values, wire, at, LENIENT_READS_IT);
    },
    write: (value, at) => (members.has(value) ? value : rejectNonMember(values, value, at)),
  };
}

/** Exactly one of the given values: `t.literal("open", "closed")`. */
export function literal<const Values extends readonly Scalar[]>(...values: Values): Type<Values[number]> {
  return oneOf("literal", values);
}
