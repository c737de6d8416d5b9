import { leaf, MAX_SPELLED_DEPTH, orNull, type TypeNode, UNKNOWN } from "../module/form.js";
import { BARE_BIGINT, BIGINT, BOOLEAN, DATE, DAY, NUMBER, STRING } from "../module/leaves.js";
import type { Objects, Place } from "./evidence.js";
import { commonStringForm, type StringForm } from "./scalars.js";

/** A type, and what the reader should know about its choice. */
export interface Guess {
  readonly type: TypeNode;
  readonly note?: string | undefined;
}

/** A reference to the class of some objects; `undefined` where they are a record. */
export type ClassType = (objects: Objects) => TypeNode | undefined;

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
  fine: { type: STRING, note: "a time finer than the millisecond that a Date keeps" },
};

function scalarTypes({ strings, numbers, hasBoolean }: Place): Guess[] {
  const found: Guess[] = [];
  const form = commonStringForm(strings);
  // BigInt would take the bare numbers too, and write them in quotes.
  if (strings.size) found.push((form === "long" && numbers.size ? undefined : STRINGS[form]) ?? { type: STRING });
  if (numbers.has("decimal") || (numbers.has("long") && numbers.has("fraction"))) {
    found.push({ type: found[0]?.type === STRING ? BOXED_DECIMAL : BARE_DECIMAL });
  } else if (numbers.size) found.push({ type: numbers.has("long") ? BARE_BIGINT : NUMBER });
  if (hasBoolean) found.push({ type: BOOLEAN });
  return found;
}

/** The type that reads all that was seen at a place. It has one member for each kind of JSON, so none hides another. */
export function typeAt(place: Place | undefined, classType: ClassType, depth = 0): Guess {
  if (!place?.kinds) return { type: UNKNOWN, note: `always ${place?.hasNull ? "null" : "empty"} in the samples` };
  if (depth > MAX_SPELLED_DEPTH) return { type: UNKNOWN, note: "nested too deeply to spell out" };
  const { items, objects, hasNull } = place;
  const collection = (kind: "array" | "record", inside: Place | undefined): Guess => {
    const { type, note } = typeAt(inside, classType, depth + 1);
    return { type: { kind, item: type }, note };
  };
  const guesses = scalarTypes(place);
  const model = objects && classType(objects);
  if (objects) guesses.push(model ? { type: model } : collection("record", objects.values));
  if (items) guesses.push(collection("array", items));
  const members = guesses.map(({ type }) => type);
  const type: TypeNode = members.length > 1 ? { kind: "union", members } : (members[0] as TypeNode);
  return { type: hasNull ? orNull(type) : type, note: guesses.find(({ note }) => note)?.note };
}
