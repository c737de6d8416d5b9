import type { Context } from "../core/context.js";
import { builtInTag } from "../core/objects.js";
import type { Policy } from "../core/policy.js";
import { cached } from "../core/shared.js";
import { type Codec, FAIL, NULL, NUMBER } from "../core/type.js";
import { type AnyCodec, asAnyCodec, partOf, unreachable } from "../model/kinds.js";
import { booleanType } from "../types/boolean.js";
import { dateType } from "../types/dates/date.js";
import { formsOf } from "../types/resolve.js";
import { stringType } from "../types/strings/string.js";
import { unwrap } from "../types/wrappers/optional.js";
import { tryRecover } from "../types/wrappers/recover.js";
import { takeList, takeMap, takeRecord, takeSet, takeTuple } from "./containers.js";
import { takeModel, takePlain } from "./objects.js";
import { takeUnion } from "./union.js";

/** Assignments that wait for the instance of a source that is still being taken, by that source. */
export type Links = Map<object, ((instance: object) => void)[]>;

/** Checks one of the program's values, and gives it with every object in it as its model; or `FAIL`. */
export type Take = (value: unknown, at: Context, links: Links) => unknown;

/** The policy of the write that the result is for, where only what that write needs is taken. */
export type Writing = Policy | undefined;

/** Whether `null` is one of a type's values in the program. */
export function holdsNull(codec: Codec): boolean {
  const inner = unwrap(codec);
  return !!(formsOf(codec) & NULL) || (inner.kind === "json" && holdsNull(partOf(inner)));
}

/** The types that need no conversion. What can be written is of the right type, and within its rules. */
function asItIs(codec: Codec): Take {
  return (value, at) => (codec.write(value, at) === FAIL ? FAIL : value);
}

function build(codec: AnyCodec, writing: Writing): Take {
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
      // Printing is the costly way to check, and only a day or a pattern refuses a valid Date.
      const takesAny = codec.write === dateType.write || codec.forms === NUMBER;
      const check = asItIs(codec);
      return takesAny
        ? (value, at, links) =>
            value instanceof Date && !Number.isNaN(value.getTime()) ? value : check(value, at, links)
        : check;
    }
    case "bytes":
      return (value, at) => (builtInTag(value) === "Uint8Array" ? value : codec.write(value, at));
    case "time":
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
    case "unknown":
      return asItIs(codec);
    case "optional":
    case "nullable":
    case "nullish": {
      const inner = lazyTaker(codec, 0, writing);
      const allowsNull = codec.forms & NULL;
      return (value, at, links) => (value === null && allowsNull ? null : inner()(value, at, links));
    }
    case "catch": {
      const inner = lazyTaker(codec, 0, writing);
      return (value, at, links) => {
        const before = at.issues.length;
        const result = inner()(value, at, links);
        return result === FAIL && !writing && tryRecover(before, at) ? codec.substitute() : result;
      };
    }
    case "json":
      return (value, at, links) => takerOf(partOf(codec), writing)(value, at, links);
    case "separated":
      return takeList(codec, undefined, writing);
    case "array":
      return takeList(codec, codec.options, writing);
    case "set":
      return takeSet(codec, writing);
    case "tuple":
      return takeTuple(codec, writing);
    case "map":
      return takeMap(codec, writing);
    case "record":
      return takeRecord(codec, writing);
    case "union":
      return takeUnion(codec, writing);
    case "model":
      return takeModel(codec, writing);
    case "object":
    case "partial":
      return takePlain(codec, writing);
    default:
      return unreachable(codec);
  }
}

/** By the policy of the write, or by the map itself where there is none, and then by type. */
const takers = /* @__PURE__ */ new WeakMap<object, WeakMap<Codec, Take>>();

/** The function that takes values of a type. */
export function takerOf(codec: Codec, writing: Writing): Take {
  let byType = takers.get(writing ?? takers);
  if (!byType) {
    byType = new WeakMap();
    takers.set(writing ?? takers, byType);
  }
  let take = byType.get(codec);
  if (!take) {
    take = build(asAnyCodec(codec), writing);
    byType.set(codec, take);
  }
  return take;
}

/** The same for one part of a type, made on demand, since a type may hold itself. */
export function lazyTaker(codec: Codec, index: number, writing: Writing): () => Take {
  return cached(() => takerOf(partOf(codec, index), writing));
}
