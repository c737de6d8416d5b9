import type { Context } from "../core/context.js";
import { isObject } from "../core/objects.js";
import { optionProblem } from "../core/options.js";
import { type Codec, FAIL, type Fail, NUMBER, type Type } from "../core/type.js";
import { flagsOf, isCombination } from "./flags.js";
import { coerceToMember, type LiteralCodec, oneOf, rejectNonMember, type Scalar } from "./literal.js";

/** How an enum is written in JSON. */
export interface EnumOptions {
  /** `"name"` reads and writes the names of the members instead of their values. */
  by?: "value" | "name" | undefined;
  /** `true` accepts any bitwise combination of the members, and 0, as in `Access.Read | Access.Write`. */
  flags?: boolean | undefined;
}

/** An enum that is written by name. It has no `values`, because wire values and program values differ here. */
export interface NamesCodec extends Codec<Scalar> {
  /** The value of each name. */
  readonly byName: ReadonlyMap<string, Scalar>;
  /** The name that each value is written as: the first, where it has several. */
  readonly byValue: ReadonlyMap<unknown, string>;
}

/** The names and values of an enum, without the reverse mappings that TypeScript adds to a numeric enum. */
function entriesOf(members: Record<string, unknown>): [string, Scalar][] {
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === "string" && typeof members[name] === "number" && `${members[name]}` === key;
  return Object.entries(members).filter(([key, value]) => !isReverse(key, value)) as [string, Scalar][];
}

/** Adds a hint for input that has a name where a value is expected, or a value where a name is expected. */
function withHintForOtherSide(codec: LiteralCodec, otherSide: readonly unknown[], fix: string): LiteralCodec {
  const { values } = codec;
  const own = new Set<unknown>(values);
  const others = new Set(otherSide.filter((other) => !own.has(other)));
  const isOther = (wire: unknown): boolean => others.has(wire) && coerceToMember(values, wire) === undefined;
  return {
    ...codec,
    read: (wire, at) => (isOther(wire) ? rejectNonMember(values, wire, at, fix) : codec.read(wire, at)),
  };
}

/** An enum whose hint names `flags` when the input is a combination of its members. */
function withHintForFlags(codec: LiteralCodec): LiteralCodec {
  const { values } = codec;
  const hinting =
    (walk: Codec["write"]) =>
    (value: unknown, at: Context): Scalar | Fail =>
      typeof value === "number" && !values.includes(value) && isCombination(values, value)
        ? rejectNonMember(values, value, at, "use t.enum(E, { flags: true }) to allow a combination of members")
        : (walk(value, at) as Scalar);
  return { ...codec, read: hinting(codec.read), write: hinting(codec.write) };
}

function byNames(entries: [string, Scalar][]): NamesCodec {
  const byName = new Map(entries);
  const byValue = new Map<unknown, string>();
  for (const [name, value] of entries) if (!byValue.has(value)) byValue.set(value, name);
  const names = withHintForOtherSide(
    oneOf("enum", [...byName.keys()]),
    [...byValue.keys()],
    'remove { by: "name" } to read a value',
  );
  return {
    kind: "names",
    forms: names.forms,
    byName,
    byValue,
    read(wire, at) {
      const name = names.read(wire, at);
      return name === FAIL ? FAIL : (byName.get(name as string) as Scalar);
    },
    write: (value, at) => byValue.get(value) ?? rejectNonMember([...byValue.keys()] as Scalar[], value, at),
  };
}

type Members = Readonly<Record<string, string | number>> | readonly (string | number)[];
type MemberOf<E> = E extends readonly unknown[] ? E[number] : E[keyof E];
/** TypeScript lets a numeric enum hold any number, but not a union of literals. */
type FlagsOf<Member> = Member extends number ? (number extends Member ? Member : number) : Member;

/**
 * A member of a TypeScript enum, a `const` object or a `const` array: `t.enum(Status)`. It is serialized as its value,
 * or as its name with `{ by: "name" }`.
 */
export function enumOf<const E extends Members>(
  members: E,
  options?: EnumOptions & { flags?: false | undefined },
): Type<MemberOf<E>>;
/** Any bitwise combination of a numeric enum's members, and 0: `t.enum(Access, { flags: true })`. */
export function enumOf<const E extends Members>(members: E, options: EnumOptions): Type<FlagsOf<MemberOf<E>>>;
export function enumOf(members: Members, options: EnumOptions = {}): Type {
  const entries = isObject(members) ? entriesOf(members) : [];
  const codec = oneOf("enum", Array.isArray(members) ? [...members] : [...new Set(entries.map(([, value]) => value))]);
  const problem = optionProblem(options, { by: '"value"|"name"', flags: "boolean" }) ?? codec.problem;
  if (problem) return { ...codec, problem } as Codec;
  if (options.flags) {
    const conflict = { ...codec, problem: 'a combination of flags has no name; remove by: "name"' };
    return options.by === "name" ? conflict : flagsOf(codec.values);
  }
  if (options.by !== "name")
    return withHintForOtherSide(
      codec.forms === NUMBER ? withHintForFlags(codec) : codec,
      entries.map(([name]) => name),
      'use { by: "name" } to read a name',
    );
  if (entries.length) return byNames(entries);
  return { ...codec, problem: 'an array has no names; pass an enum or an object, or remove by: "name"' } as Codec;
}
