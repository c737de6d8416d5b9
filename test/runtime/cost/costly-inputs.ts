// Inputs that are small for the work they could cause. cost.slow.test.ts and bench/scaling both run them.
import { define, fromJSON, fromTrusted, t } from "../../../src/index-compiled.js";

class Named {}
define(Named, { name: t.optional(String) });

const list = (count: number, item: (index: number) => string) =>
  `[${Array.from({ length: count }, (_, index) => item(index)).join(",")}]`;
const repeated = (count: number, item: string) => `[${`${item},`.repeat(count - 1)}${item}]`;

/** Accents of two combining classes, in the order that makes Unicode normalization sort them all. */
const accents = (count: number) => `a${"\u0301".repeat(count / 2)}${"\u0316".repeat(count / 2)}`;
const ideographs = (count: number) =>
  Array.from({ length: count }, (_, index) => String.fromCharCode(0x4e00 + (index % 20_000))).join("");

const Point = t.union(t.object({ x: Number }), t.object({ y: Number }));
const Tree = t.union(Number, t.object({ left: [() => Tree] }), t.object({ right: [() => Tree] }));
const Nested = t.union(
  [() => Nested],
  t.set(() => Nested),
);

/** Objects in objects, where both keys of each level have one type. */
export function sharedLevels(count: number, innermost = t.string()) {
  let type = innermost;
  for (let level = 0; level < count; level++) type = t.object({ a: t.optional(type), b: t.optional(type) });
  return type;
}

class Migrating {}
const migratingFields = {
  next: t.optional(() => Migrating),
  values: t.optional([Number]),
  price: t.optional(t.decimal()),
};
define(Migrating, migratingFields, { migrate: (wire) => wire });

const Deep = t.object({
  next: t.optional(() => Deep),
  items: t.optional(t.array(t.object({}, { unknownKeys: "ignore" }), { skipInvalid: true })),
});
const EitherDeep = t.union(Deep, t.object({ other: Number }));

class Pair {}
define(Pair, { left: t.optional(() => Pair), right: t.optional(() => Pair) });
const EitherPair = t.union(
  t.object({ end: Boolean }),
  t.object({ left: t.optional(() => EitherPair), right: t.optional(() => EitherPair) }),
);

const below = (levels: number, innermost: string, each = "") =>
  `${`{${each}"next":`.repeat(levels)}${innermost}${"}".repeat(levels)}`;
const innermost = (node) => (node.next ? innermost(node.next) : node);

/** Reads a text with a listener, and gives the number of its calls. */
const callsOf = (listener: string, type) => (text: string) => {
  let calls = 0;
  fromJSON(type, text, { [listener]: () => calls++ });
  return calls;
};

/** Converts objects of which each holds the next one twice, and says whether the result shares them too. */
const sharesPairs = (type) => (_: string, size: number) => {
  let source = {};
  for (let level = 0; level < size; level++) source = { left: source, right: source };
  const { left, right } = fromTrusted(type, source) as any;
  return left === right;
};

export interface CostlyInput {
  /** How many of its repeated part make it costly. */
  size: number;
  /** What `outcomeOf` gives at that size. */
  outcome: string;
  text(size: number): string;
  /** Reads the text, and gives a summary of the value. */
  read(text: string, size: number): unknown;
}

export const COSTLY_INPUTS: Record<string, CostlyInput> = {
  "numbers below 500 levels of migrate": {
    size: 200_000,
    outcome: "true",
    text: (size) => below(500, `{"values":${repeated(size, "1")}}`),
    read: (text, size) => innermost(fromJSON(Migrating, text)).values.length === size,
  },
  "a decimal at each level of migrate": {
    size: 350,
    outcome: "1234567890.12345678901234567890",
    text: (size) => below(size, "{}", '"price":1234567890.12345678901234567890,'),
    read: (text) => (fromJSON(Migrating, text) as any).next.next.price,
  },
  "skipped items, for onRecovered": {
    size: 1_000_000,
    outcome: "1000000",
    text: (size) => `{"items":${repeated(size, "1")}}`,
    read: callsOf("onRecovered", Deep),
  },
  "skipped items 500 levels down, for onRecovered": {
    size: 150_000,
    outcome: "150000",
    text: (size) => below(500, `{"items":${repeated(size, "1")}}`),
    read: callsOf("onRecovered", Deep),
  },
  "unknown keys 500 levels down, for onUnknownKey": {
    size: 150_000,
    outcome: "150000",
    text: (size) => below(500, `{"items":${repeated(size, '{"a":1}')}}`),
    read: callsOf("onUnknownKey", Deep),
  },
  "the same inside a union": {
    size: 150_000,
    outcome: "DecodeError, limit",
    text: (size) => below(500, `{"items":${repeated(size, '{"a":1}')}}`),
    read: callsOf("onUnknownKey", EitherDeep),
  },
  "fromTrusted of objects that each hold the next twice": {
    size: 240,
    outcome: "true",
    text: () => "",
    read: sharesPairs(Pair),
  },
  "the same as members of a union": { size: 240, outcome: "true", text: () => "", read: sharesPairs(EitherPair) },
  "an unknown key of combining marks": {
    size: 100_000,
    outcome: "DecodeError, unknown_key",
    text: (size) => `{"${accents(size)}":1}`,
    read: (text) => fromJSON(Named, text),
  },
  "the same key in lenient mode": {
    size: 100_000,
    outcome: "read",
    text: (size) => `{"${accents(size)}":1,"NAME":"read"}`,
    read: (text) => fromJSON(Named, text, { strict: false }).name,
  },
  "a URL with a long CJK host": {
    size: 60_000,
    outcome: "DecodeError, value",
    text: (size) => `"https://${ideographs(size)}/"`,
    read: (text) => fromJSON(URL, text).protocol,
  },
  "a Set of multiples of 2⁶⁴": {
    size: 40_000,
    outcome: "DecodeError, limit",
    text: (size) => list(size, (index) => `"${BigInt(index) << 64n}"`),
    read: (text) => fromJSON(t.set(BigInt), text).size,
  },
  "a Map with such keys": {
    size: 40_000,
    outcome: "DecodeError, limit",
    text: (size) => `{${list(size, (index) => `"${BigInt(index) << 64n}":1`).slice(1, -1)}}`,
    read: (text) => fromJSON(t.map(BigInt, Number), text).size,
  },
  "bigints written as 1e4299": {
    size: 300_000,
    outcome: "DecodeError, limit",
    text: (size) => repeated(size, "1e4299"),
    read: (text) => fromJSON([BigInt], text).length,
  },
  "opening brackets": {
    size: 10_000_000,
    outcome: "DecodeError, limit",
    text: (size) => "[".repeat(size),
    read: (text) => fromJSON(t.unknown(), text),
  },
  "matched brackets": {
    size: 10_000_000,
    outcome: "DecodeError, limit",
    text: (size) => "[".repeat(size) + "]".repeat(size),
    read: (text) => fromJSON(t.unknown(), text),
  },
  "brackets in a skipped value": {
    size: 10_000_000,
    outcome: "DecodeError, limit",
    text: (size) => `{"name":"read","skipped":${"[".repeat(size)}${"]".repeat(size)}}`,
    read: (text) => fromJSON(Named, text, { unknownKeys: "ignore" }).name,
  },
  "untagged unions in an untagged union": {
    size: 1_000_000,
    outcome: "1000000",
    text: (size) => `{"points":${repeated(size, '{"y":1}')}}`,
    read: (text) => fromJSON(t.union(t.object({ points: [Point] }), t.object({ lines: [Point] })), text).points.length,
  },
  "the same data without unions": {
    size: 1_000_000,
    outcome: "1000000",
    text: (size) => `{"points":${repeated(size, '{"y":1}')}}`,
    read: (text) => fromJSON(t.object({ points: [t.object({ y: Number })] }), text).points.length,
  },
  "a wide recursive union": {
    size: 220_000,
    outcome: "220000",
    text: (size) => `{"right":${repeated(size, '{"right":[1]}')}}`,
    read: (text) => fromJSON(Tree, text).right.length,
  },
  "a late error under 400 levels of a recursive union": {
    size: 56_000,
    outcome: "DecodeError, type",
    text: (size) => `${"[".repeat(400)}${"[],".repeat(size)}1${"]".repeat(400)}`,
    read: (text) => fromJSON(Nested, text),
  },
  "dashes for bytes": {
    size: 30_000_000,
    outcome: "DecodeError, value",
    text: (size) => `"${"-".repeat(size)}"`,
    read: (text) => fromJSON(Uint8Array, text),
  },
  "a 64-bit id beside number pairs": {
    size: 2_000_000,
    outcome: "9007199254740993",
    text: (size) => `{"id":9007199254740993,"pairs":${repeated(size, "[1.5,2.5]")}}`,
    read: (text) => fromJSON(t.object({ id: BigInt, pairs: [[Number]] }), text).id,
  },
  "levels of objects that share a type": {
    size: 100,
    outcome: "0",
    text: () => "{}",
    read: (text, size) => Object.keys(fromJSON(sharedLevels(size), text)).length,
  },
};

/** What a read gave, or the class of its error and the first issue's code. */
export function outcomeOf(read: () => unknown): string {
  try {
    return String(read());
  } catch (error) {
    return error.issues ? `${error.name}, ${error.issues[0].code}` : error.name;
  }
}
