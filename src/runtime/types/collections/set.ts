import { builtInTag } from "../../core/objects.js";
import { optionProblem } from "../../core/options.js";
import { ARRAY, type Codec, FAIL, type Infer, type Type, type TypeLike } from "../../core/type.js";
import { resolver } from "../resolve.js";
import { walkItems } from "./array.js";
import { collide, rejectCollisions } from "./collisions.js";

/** How a Set is written. */
export interface SetOptions {
  /** Write the members in ascending order, so that equal sets give equal text. */
  sorted?: boolean | undefined;
}

export interface SetCodec extends Codec<Set<unknown>> {
  readonly parts: readonly [member: unknown];
  readonly options?: SetOptions;
}

export function setOf(member: unknown): SetCodec {
  const type = resolver(member);
  const codec: SetCodec = {
    kind: "set",
    forms: ARRAY,
    parts: [member],
    read(wire, at) {
      if (!Array.isArray(wire)) return at.wrongType("an array", wire);
      at.enter(wire, codec);
      const members = walkItems("read", wire, type(), at);
      return members === FAIL ? FAIL : collide(members) ? rejectCollisions(at) : new Set(members);
    },
    write(value, at) {
      if (builtInTag(value) !== "Set") return at.wrongType("a Set", value);
      at.enter(value, codec);
      return walkItems("write", [...(value as Set<unknown>)], type(), at);
    },
  };
  return codec;
}

type SortKey = number | bigint | string;

/** Numbers, bigints and Dates sort by value. The rest sort by their wire form, in code units, in any locale. */
function sortKey(value: unknown, wire: unknown): SortKey {
  if (builtInTag(value) === "Date") return +(value as Date);
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value))) return value;
  return typeof wire === "string" || typeof wire === "number" ? wire : JSON.stringify(wire);
}

function compare(a: SortKey, b: SortKey): number {
  return Number(typeof a === "string") - Number(typeof b === "string") || Number(a > b) - Number(a < b);
}

/** A `Set`, serialized as an array: `t.set(String)`. A duplicate in the input is kept once. */
export function set<const Member extends TypeLike>(member: Member, options: SetOptions = {}): Type<Set<Infer<Member>>> {
  const base = setOf(member);
  const codec: SetCodec = { ...base, options, problem: optionProblem(options, { sorted: "boolean" }) };
  if (options?.sorted) {
    codec.write = (value, at) => {
      const wires = base.write(value, at);
      if (!Array.isArray(wires)) return FAIL;
      const keyed = [...(value as Set<unknown>)].map((item, index) => [sortKey(item, wires[index]), wires[index]]);
      return keyed.sort((a, b) => compare(a[0], b[0])).map((entry) => entry[1]);
    };
  }
  return codec;
}
