import { type Context, NOT_VALID } from "../../core/context.js";
import { quote } from "../../core/messages.js";
import { cached } from "../../core/shared.js";
import {
  ARRAY,
  type Codec,
  FAIL,
  type Fail,
  type Infer,
  OBJECT,
  STRING,
  type Type,
  type TypeLike,
} from "../../core/type.js";
import { walkItem } from "../collections/array.js";
import { formsOf, resolve, resolver } from "../resolve.js";
import { changesWithoutQuotes, isAmbiguous, readText, withoutIssues } from "../scalar-text.js";
import { stringType } from "../strings/string.js";

export interface SeparatedCodec extends Codec<unknown[]> {
  readonly parts: readonly [item: unknown];
  readonly separator: string;
}

/** Reads an item as the scalar that it spells, and otherwise as a string. `at` has no spelling of its own. */
function readItem(index: number, type: Codec, given: string, at: Context): unknown {
  const text = at.lenient && !(formsOf(type) & STRING) ? given.trim() : given;
  if (isAmbiguous(text, type)) {
    // A `t.catch` must wait until both readings have failed.
    const trial = at.with({ recovers: false });
    let value = withoutIssues(at, () => readText(index, type, text, trial));
    if (value === FAIL) value = withoutIssues(at, () => trial.read(index, type, text));
    if (value !== FAIL) return value;
  }
  // If neither reading fits, "must be at least 0" helps more than "must be a number".
  return readText(index, type, text, at);
}

/** The items of one string, or of an array of strings, as text. */
function split(wire: unknown, separator: string, at: Context): string[] | Fail {
  const texts = Array.isArray(wire)
    ? Array.from(wire, (part, index) => walkItem("read", index, stringType, part, at) as string | Fail)
    : [stringType.read(wire, at)];
  return texts.includes(FAIL) ? FAIL : (texts as string[]).flatMap((text) => (text ? text.split(separator) : []));
}

function readList(type: Codec, separator: string, wire: unknown, outer: Context): unknown[] | Fail {
  const texts = split(wire, separator, outer);
  if (texts === FAIL) return FAIL;
  // An item's path leads to nothing in the document.
  const at = outer.with({ spelling: undefined });
  const items = texts.map((text, index) => readItem(index, type, text, at));
  return items.includes(FAIL) ? FAIL : items;
}

function wouldChange(index: number, hint: string, at: Context): Fail {
  return at.file("value", NOT_VALID, { hint }, index);
}

/** `at` has `String` for bare digits, since an item is text. */
function writeItem(index: number, type: Codec, item: unknown, at: Context): string | Fail {
  const wire = walkItem("write", index, type, item, at);
  if (typeof wire !== "string") return wire === FAIL ? FAIL : `${wire}`;
  if (!changesWithoutQuotes(item, wire, type, at)) return wire;
  return wouldChange(index, "with no quotes, it would not read back as a string", at);
}

function writeList(type: Codec, separator: string, list: unknown, outer: Context): string | Fail {
  if (!Array.isArray(list)) return outer.wrongType("array", list);
  const at = outer.with({ bare: String, recovers: false });
  const texts = Array.from(list, (item, index) => writeItem(index, type, item, at));
  if (texts.includes(FAIL)) return FAIL;
  const joined = texts.join(separator);
  if (!joined) return texts.length ? wouldChange(0, "a lone empty item would read back as an empty list", at) : "";
  // Splitting the whole also finds a longer separator that starts in one item and ends after it.
  const pieces = joined.split(separator);
  const index = texts.findIndex((text, place) => text !== pieces[place]);
  if (index < 0) return joined;
  const details = { hint: "it would read back as several items", rule: "separator", params: { separator } };
  return at.file("value", `must not contain ${quote(separator)}`, details, index);
}

/** Finds the mistake in an item type, once a model is first used. A mistake inside it is left for `resolveDeep` to name. */
function itemChecker(item: unknown): () => string | undefined {
  let isOpen = false;
  return cached(() => {
    // A recursive type comes back here.
    if (isOpen) return undefined;
    isOpen = true;
    try {
      if (!(formsOf(resolve(item)) & (ARRAY | OBJECT))) return undefined;
      return "the items of t.separated must be scalars; use t.json to put anything else in a string";
    } catch {
      return undefined;
    } finally {
      isOpen = false;
    }
  });
}

/**
 * A list that is serialized as one string with a separator: `t.separated(t.integer(), ",")` reads `"1,2,3"`. The items
 * must be single values, such as strings or numbers.
 *
 * `""` is the empty list, and an array of such strings is read as one list. Nothing is escaped, so serializing an item
 * that contains the separator is an error.
 */
export function separated<const Item extends TypeLike>(item: Item, separator: string = ","): Type<Infer<Item>[]> {
  const type = resolver(item);
  const itemProblem = itemChecker(item);
  const codec: SeparatedCodec = {
    kind: "separated",
    forms: STRING,
    parts: [item],
    separator,
    get problem() {
      return separator && typeof separator === "string"
        ? itemProblem()
        : 't.separated expects a separator, such as ","';
    },
    read: (wire, at) => readList(type(), separator, wire, at),
    write: (list, at) => writeList(type(), separator, list, at),
  };
  return codec;
}
