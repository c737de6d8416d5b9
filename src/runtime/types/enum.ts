import { isObject } from "../core/objects.js";
import { optionProblem } from "../core/options.js";
import { type Codec, FAIL, type Type } from "../core/type.js";
import { coerceToMember, type LiteralCodec, oneOf, rejectNonMember, type Scalar } from "./literal.js";

/** How an enum stands on the wire. */
export interface EnumOptions {
  /** `"name"` reads and writes the members' names, in place of their values. */
  by?: "value" | "name" | undefined;
}

/** An enum whose wire form is not its value, so it has no `values` that could be taken for both. */
export interface NamesCodec extends Codec<Scalar> {
  /** The value of each name. */
  readonly byName: ReadonlyMap<string, Scalar>;
  /** The name that each value is written as: the first, where it has several. */
  readonly byValue: ReadonlyMap<unknown, string>;
}

/** The names and values of an enum. A numeric one also maps each number back to its name, which is left out. */
function entriesOf(members: Record<string, unknown>): [string, Scalar][] {
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === "string" && typeof members[name] === "number" && `${members[name]}` === key;
  return Object.entries(members).filter(([key, value]) => !isReverse(key, value)) as [string, Scalar][];
}

/** An enum that says what to change where the sender uses its other side: names for values, or values for names. */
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

function byNames(entries: [string, Scalar][]): NamesCodec {
  const byName = new Map(entries);
  const byValue = new Map<unknown, string>();
  for (const [name, value] of entries) if (!byValue.has(value)) byValue.set(value, name);
  const names = withHintForOtherSide(
    oneOf("enum", [...byName.keys()]),
    [...byValue.keys()],
    'without { by: "name" }, it reads a value',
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

/** A member of a TypeScript enum, of a `const` object or of a `const` array, written as its value or by its name. */
export function enumOf<const E extends Readonly<Record<string, string | number>> | readonly (string | number)[]>(
  members: E,
  options: EnumOptions = {},
): Type<E extends readonly unknown[] ? E[number] : E[keyof E]> {
  const entries = isObject(members) ? entriesOf(members) : [];
  const codec = oneOf("enum", Array.isArray(members) ? [...members] : [...new Set(entries.map(([, value]) => value))]);
  const problem = optionProblem(options, { by: '"value"|"name"' }) ?? codec.problem;
  if (problem) return { ...codec, problem } as Codec;
  if (options.by !== "name")
    return withHintForOtherSide(
      codec,
      entries.map(([name]) => name),
      '{ by: "name" } reads a name',
    );
  if (entries.length) return byNames(entries);
  return { ...codec, problem: 'an array has no names; pass an enum or an object, or remove by: "name"' } as Codec;
}
