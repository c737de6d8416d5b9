import { leaf, MAX_SPELLED_DEPTH, orNull, type TypeNode, UNKNOWN } from "../module/form.js";
import { BARE_BIGINT, BIGINT, BOOLEAN, DATE, DAY, ISO_DATE, ISO_DATE_TIME, NUMBER, STRING } from "../module/leaves.js";
import type { Objects, Place } from "./evidence.js";
import { commonStringForm, type StringForm } from "./scalars.js";

/** A type, and what the reader should know about its choice. */
export interface Guess {
  readonly type: TypeNode;
  readonly note?: string | undefined;
}

/** What decides a type, apart from the samples. */
export interface Typing {
  readonly dates: "date" | "string";
  /** A reference to the class of some objects; `undefined` where they are a record. */
  classType(objects: Objects): TypeNode | undefined;
}

const BARE_DECIMAL = leaf('t.decimal({ as: "number" })', "string");

/** Beside other strings, digits in a string would be written back in quotes. */
const BOXED_DECIMAL = leaf(
  `t.custom(${BARE_DECIMAL.value}, { decoder: (digits) => ({ digits }), encoder: ({ digits }) => digits })`,
  "{ digits: string }",
);

const STRINGS: Partial<Record<StringForm, Guess>> = {
  instant: { type: DATE },
  day: { type: DAY },
  long: { type: BIGINT },
  local: { type: STRING, note: 'a time with no offset; t.date({ zone: "utc" }) reads it as UTC' },
  fine: { type: STRING, note: "a time more precise than a Date, which keeps only milliseconds" },
};

/** Under `--dates string`. A string keeps any precision, and needs no offset. */
const STRING_DATES: typeof STRINGS = {
  ...STRINGS,
  instant: { type: ISO_DATE_TIME },
  fine: { type: ISO_DATE_TIME },
  day: { type: ISO_DATE },
  local: { type: leaf('t.isoDateTime({ offset: "optional" })', "string") },
};

function scalarTypes({ strings, numbers, hasBoolean }: Place, { dates }: Typing): Guess[] {
  const found: Guess[] = [];
  const form = commonStringForm(strings);
  const guesses = dates === "string" ? STRING_DATES : STRINGS;
  // BigInt would take the bare numbers too, and write them in quotes.
  if (strings.size) found.push((form === "long" && numbers.size ? undefined : guesses[form]) ?? { type: STRING });
  if (numbers.has("decimal") || (numbers.has("long") && numbers.has("fraction"))) {
    found.push({ type: found[0]?.type === STRING ? BOXED_DECIMAL : BARE_DECIMAL });
  } else if (numbers.size) found.push({ type: numbers.has("long") ? BARE_BIGINT : NUMBER });
  if (hasBoolean) found.push({ type: BOOLEAN });
  return found;
}

/** The type that reads all that was seen at a place. It has one member for each kind of JSON, so none hides another. */
export function typeAt(place: Place | undefined, typing: Typing, depth = 0): Guess {
  if (!place?.kinds) return { type: UNKNOWN, note: `always ${place?.hasNull ? "null" : "empty"} in the samples` };
  if (depth > MAX_SPELLED_DEPTH) return { type: UNKNOWN, note: "nested too deeply for a TypeScript type" };
  const { items, objects, hasNull } = place;
  const collection = (kind: "array" | "record", inside: Place | undefined): Guess => {
    const { type, note } = typeAt(inside, typing, depth + 1);
    return { type: { kind, item: type }, note };
  };
  const guesses = scalarTypes(place, typing);
  const model = objects && typing.classType(objects);
  if (objects) guesses.push(model ? { type: model } : collection("record", objects.values));
  if (items) guesses.push(collection("array", items));
  const members = guesses.map(({ type }) => type);
  const type: TypeNode = members.length > 1 ? { kind: "union", members } : (members[0] as TypeNode);
  return { type: hasNull ? orNull(type) : type, note: guesses.find(({ note }) => note)?.note };
}
