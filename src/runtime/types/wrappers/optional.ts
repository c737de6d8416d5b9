import type { Context } from "../../core/context.js";
import { ABSENT, type Codec, type Infer, NULL, type Type, type TypeLike } from "../../core/type.js";
import type { Direction } from "../collections/array.js";
import { resolve, resolver } from "../resolve.js";

function allowing(kind: "optional" | "nullable" | "nullish", forms: number, inner: unknown): Codec {
  const passes = (value: unknown): boolean => (forms & (value === null ? NULL : value === undefined ? ABSENT : 0)) > 0;
  const type = resolver(inner);
  const walk = (direction: Direction) => (value: unknown, at: Context) => {
    if (passes(value)) return value;
    const before = at.issues.length;
    const result = direction === "read" ? type().read(value, at) : type().write(value, at);
    // The hint suggests t.nullable, but using it instead of t.optional would make the key required.
    const issue = value === null ? at.issues[before] : undefined;
    if (issue?.code === "type" && issue.hint?.includes("t.nullable"))
      issue.hint += ', or t.nullish if it may also be missing, or { nulls: "absent" } to skip it';
    return result;
  };
  return { kind, forms, parts: [inner], read: walk("read"), write: walk("write") };
}

/** The type inside any `t.optional`, `t.nullable` and `t.nullish`. */
export function unwrap(codec: Codec): Codec {
  return codec.parts && codec.forms & (ABSENT | NULL) ? unwrap(resolve(codec.parts[0])) : codec;
}

/** Allows the key to be missing. Use it for `name?: string`. */
export function optional<const Inner extends TypeLike>(type: Inner): Type<Infer<Inner> | undefined> {
  return allowing("optional", ABSENT, type);
}

/** Allows `null`, but the key must still be present. Use it for `name: string | null`. */
export function nullable<const Inner extends TypeLike>(type: Inner): Type<Infer<Inner> | null> {
  return allowing("nullable", NULL, type);
}

/** Allows both a missing key and `null`. Use it for `name?: string | null`. */
export function nullish<const Inner extends TypeLike>(type: Inner): Type<Infer<Inner> | null | undefined> {
  return allowing("nullish", ABSENT | NULL, type);
}
