import type { Objects, Place } from "./evidence.js";
import { commonStringForm, type StringForm } from "./scalars.js";

/** A type as source text, both ways that a field spells it. */
export interface TypeText {
  /** What `@field` is given. */
  readonly value: string;
  /** The alternatives of the TypeScript type. */
  readonly types: readonly string[];
  /** What the reader should know about a choice. */
  readonly note?: string | undefined;
}

/** Spells a reference to the class of some objects; `undefined` where they are a record. */
export type ClassText = (objects: Objects, isOutermost: boolean) => TypeText | undefined;

/** The compiler gives up on types that nest much deeper. */
const MAX_NESTING = 10;

const UNKNOWN: TypeText = { value: "t.unknown()", types: ["unknown"] };
const STRING: TypeText = { value: "String", types: ["string"] };
const NUMBER: TypeText = { value: "Number", types: ["number"] };
const BARE_BIGINT: TypeText = { value: 't.bigint({ as: "number" })', types: ["bigint"] };
const BARE_DECIMAL: TypeText = { value: 't.decimal({ as: "number" })', types: ["string"] };

/** Beside other strings, digits in a string would be written back in quotes. */
const BOXED_DECIMAL: TypeText = {
  value: `t.custom(${BARE_DECIMAL.value}, { decoder: (digits) => ({ digits }), encoder: ({ digits }) => digits })`,
  types: ["{ digits: string }"],
};

const STRINGS: Partial<Record<StringForm, TypeText>> = {
  instant: { value: "Date", types: ["Date"] },
  day: { value: 't.date({ as: "day" })', types: ["Date"] },
  long: { value: "BigInt", types: ["bigint"] },
  local: { ...STRING, note: 'a time with no offset; t.date({ zone: "utc" }) reads it as UTC' },
  fine: { ...STRING, note: "a time finer than the millisecond that a Date keeps" },
};

function scalarTypes({ strings, numbers, hasBoolean }: Place): TypeText[] {
  const found: TypeText[] = [];
  const form = commonStringForm(strings);
  // BigInt would take the bare numbers too, and write them in quotes.
  if (strings.size) found.push((form === "long" && numbers.size ? undefined : STRINGS[form]) ?? STRING);
  if (numbers.has("decimal") || (numbers.has("long") && numbers.has("fraction"))) {
    found.push(found[0]?.value === "String" ? BOXED_DECIMAL : BARE_DECIMAL);
  } else if (numbers.size) found.push(numbers.has("long") ? BARE_BIGINT : NUMBER);
  if (hasBoolean) found.push({ value: "Boolean", types: ["boolean"] });
  return found;
}

function arrayType({ value, types, note }: TypeText): TypeText {
  return { value: `[${value}]`, types: [types.length > 1 ? `(${types.join(" | ")})[]` : `${types[0]}[]`], note };
}

export function recordType({ value, types, note }: TypeText): TypeText {
  return { value: `t.record(${value})`, types: [`Record<string, ${types.join(" | ")}>`], note };
}

/** The type that reads all that was seen at a place. It has one member for each kind of JSON, so none hides another. */
export function typeAt(place: Place | undefined, isOptional: boolean, classText: ClassText, depth = 0): TypeText {
  if (!place?.kinds || depth > MAX_NESTING) {
    const note = place?.kinds
      ? "nested too deeply to spell out"
      : `always ${place?.hasNull ? "null" : "empty"} in the samples`;
    return { ...UNKNOWN, note, ...(isOptional && { value: `t.optional(${UNKNOWN.value})` }) };
  }
  const { items, objects, hasNull } = place;
  const inner = (child: Place | undefined): TypeText => typeAt(child, false, classText, depth + 1);
  const members = scalarTypes(place);
  if (objects) members.push(classText(objects, depth === 0) ?? recordType(inner(objects.values)));
  if (items) members.push(arrayType(inner(items)));
  const values = members.map(({ value }) => value).join(", ");
  const union = members.length > 1 ? `t.union(${values})` : values;
  const wrapper = isOptional ? (hasNull ? "nullish" : "optional") : hasNull && "nullable";
  return {
    value: wrapper ? `t.${wrapper}(${union})` : union,
    types: [...members.flatMap(({ types }) => types), ...(hasNull ? ["null"] : [])],
    note: members.find(({ note }) => note)?.note,
  };
}
