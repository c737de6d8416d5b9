import { builtInTag, isPlain } from "../core/objects.js";
import { cached } from "../core/shared.js";
import { type Codec, FAIL, NULL, NUMBER } from "../core/type.js";
import { type AnyCodec, asAnyCodec, partOf, unreachable } from "../model/kinds.js";
import { booleanType } from "../types/boolean.js";
import { arrayOf } from "../types/collections/array.js";
import { recordOf } from "../types/collections/record.js";
import { dateType } from "../types/dates/date.js";
import { formsOf } from "../types/resolve.js";
import { stringType } from "../types/strings/string.js";
import { unwrap } from "../types/wrappers/optional.js";
import { tryRecover } from "../types/wrappers/recover.js";
import { type Convert, convertOnce, type Writing } from "./call.js";
import { coercing, suggestLenient } from "./coerce.js";
import { collectionConverter } from "./collections.js";
import { modelConverter, shapeConverter } from "./objects.js";
import { contentOf } from "./orm.js";
import { unionConverter } from "./union.js";

/** Whether a type's program value can be `null`. */
export function allowsNull(codec: Codec): boolean {
  const inner = unwrap(codec);
  return !!(formsOf(codec) & NULL) || (inner.kind === "json" && allowsNull(partOf(inner)));
}

/** For types that need no conversion. A value that can be written has the right type and passes the rules. */
function checkOnly(codec: Pick<Codec, "write">): Convert {
  return (value, at) => (codec.write(value, at) === FAIL ? FAIL : value);
}

/** Like `checkOnly`, for any JSON. An array or object that appears in many places is checked only once. */
function checkJson(codec: Codec): Convert {
  const item: Codec = { ...codec, write: (value, at) => check(value, at) };
  const [list, record] = [arrayOf(item), recordOf(item)];
  const check = checkOnly({
    write(value, at) {
      const container = Array.isArray(value) ? list : isPlain(value) && record;
      return container ? convertOnce(container.write, value, at) : codec.write(value, at);
    },
  });
  return check;
}

function build(codec: AnyCodec, writing: Writing): Convert {
  const { constraint } = codec;
  if (constraint) {
    const base = converting(constraint.base, writing);
    return (value, at) => {
      const result = base.read(value, at);
      return result === FAIL ? FAIL : constraint.check(result, at);
    };
  }
  switch (codec.kind) {
    // These are the same in the program as on the wire, and reading applies `trim` and `case`.
    case "string":
    case "uuid":
    case "email":
    case "file":
      if (codec === stringType) return (value, at) => (typeof value === "string" ? value : stringType.write(value, at));
      return (value, at) => codec.read(value, at);
    case "boolean":
      return (value, at) => (typeof value === "boolean" ? value : booleanType.write(value, at));
    case "date": {
      // Checking by formatting is slow, and only a day or a pattern can reject a valid Date.
      const acceptsAny = codec.write === dateType.write || codec.forms === NUMBER;
      const check = checkOnly(codec);
      return acceptsAny
        ? (value, at) => (value instanceof Date && !Number.isNaN(value.getTime()) ? value : check(value, at))
        : check;
    }
    case "bytes":
      return (value, at) => (builtInTag(value) === "Uint8Array" ? value : codec.write(value, at));
    case "time":
    case "isoDate":
    case "isoDateTime":
    case "number":
    case "integer":
    case "bigint":
    case "decimal":
    case "duration":
    case "url":
    case "href":
    case "literal":
    case "enum":
    case "names":
    case "tag":
    case "custom":
    case "hooked":
      return checkOnly(codec);
    case "unknown":
      return checkJson(codec);
    case "optional":
    case "nullable":
    case "nullish": {
      const inner = converting(partOf(codec), writing);
      const isNullable = codec.forms & NULL;
      return (value, at) => (value === null && isNullable ? null : inner.read(value, at));
    }
    case "catch": {
      const inner = converting(partOf(codec), writing);
      return (value, at) => {
        const before = at.issues.length;
        const result = inner.read(value, at);
        return result === FAIL && !writing && tryRecover(before, at) ? codec.substitute() : result;
      };
    }
    case "check":
    case "json":
      return converting(partOf(codec), writing).read;
    case "separated":
    case "array":
    case "set":
    case "tuple":
    case "map":
    case "record":
      return collectionConverter(codec, writing);
    case "union":
      return unionConverter(codec, writing);
    case "model":
      return modelConverter(codec, writing);
    case "object":
    case "partial":
      return shapeConverter(codec, writing);
    default:
      return unreachable(codec);
  }
}

/** Caches converters by the policy of the write, then by type. With no policy, the map itself is the key. */
const converters = /* @__PURE__ */ cached(() => new WeakMap<object, WeakMap<Codec, Convert>>());

/** The function that converts values of a type. */
export function converterOf(codec: Codec, writing: Writing): Convert {
  const byPolicy = converters();
  const byType = byPolicy.get(writing ?? byPolicy) ?? new WeakMap<Codec, Convert>();
  if (!byType.has(codec)) byPolicy.set(writing ?? byPolicy, byType.set(codec, build(asAnyCodec(codec), writing)));
  return byType.get(codec) as Convert;
}

/** The lenient converters, by the strict ones. */
const lenientConverters = /* @__PURE__ */ new WeakMap<Convert, Convert>();

function lenientConverter(codec: Codec, convert: Convert, writing: Writing): Convert {
  if (!lenientConverters.has(convert)) {
    lenientConverters.set(
      convert,
      coercing(asAnyCodec(codec), convert, (part) => converting(part, writing)),
    );
  }
  return lenientConverters.get(convert) as Convert;
}

/**
 * A codec whose `read` and `write` both convert. Every value passes through one, which opens an ORM's wrappers and applies
 * lenient mode. The converter is built lazily, because a type may be recursive.
 */
export function converting(codec: Codec, writing: Writing): Codec {
  let built: Convert | undefined;
  // A custom type's own value may be the ORM's wrapper. A ScalarRef may hold `null`, so `t.nullable` opens it too.
  const opensWrappers = unwrap(codec).kind !== "custom";
  const convert: Convert = (given, at) => {
    built ??= converterOf(codec, writing);
    const value = opensWrappers && typeof given === "object" && given !== null ? contentOf(given, at) : given;
    if (value === FAIL) return FAIL;
    if (at.lenient) return lenientConverter(codec, built, writing)(value, at);
    const result = built(value, at);
    if (result === FAIL) suggestLenient(codec, value, at);
    return result;
  };
  return { kind: "hooked", forms: formsOf(codec), read: convert, write: convert };
}
