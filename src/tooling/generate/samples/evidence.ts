import { Digits } from "../../../runtime/json/print.js";
import { type NumberForm, numberForm, type StringForm, stringForm } from "./scalars.js";

/** All that the samples hold at one place: the root, a key, or the items of an array. */
export class Place {
  hasNull = false;
  hasBoolean = false;
  /** Whether a string here was a range of versions, such as `^1.2.0`. */
  hasVersionRange = false;
  readonly numbers = new Set<NumberForm>();
  readonly strings = new Set<StringForm>();
  /** Set once an array is seen here, even an empty one. */
  items: Place | undefined;
  #objects: Objects | undefined;

  get objects(): Objects | undefined {
    while (this.#objects?.mergedInto) this.#objects = this.#objects.mergedInto;
    return this.#objects;
  }

  set objects(objects: Objects | undefined) {
    this.#objects = objects;
  }

  /** The kinds of JSON seen here, null aside, as text that compares; empty where there are none. */
  get kinds(): string {
    const { strings, numbers, hasBoolean, items, objects } = this;
    return [
      strings.size && "string",
      numbers.size && "number",
      hasBoolean && "boolean",
      items && "array",
      objects && "object",
    ]
      .filter(Boolean)
      .join();
  }
}

/** One key of some objects. */
export interface KeyEvidence {
  /** How many of the objects have it. */
  count: number;
  /** The key before it, where it was first seen. */
  readonly after: string | undefined;
  readonly place: Place;
}

/** Objects that are taken to be of one type: a class with `members`, or a record of `values`. */
export class Objects {
  count = 0;
  readonly members = new Map<string, KeyEvidence>();
  values: Place | undefined;
  mergedInto: Objects | undefined;

  isOptional(key: string): boolean {
    return (this.members.get(key)?.count ?? 0) < this.count;
  }

  /** The keys in the order of the documents: a key that is first seen late goes after the key that it followed there. */
  orderedKeys(): string[] {
    const keys: string[] = [];
    for (const [key, { after }] of this.members) keys.splice(keys.lastIndexOf(after as string) + 1, 0, key);
    return keys;
  }
}

/** Adds a value to what is known of a place. Its numbers are `Digits`. */
export function observe(place: Place, value: unknown): void {
  if (value === null) place.hasNull = true;
  else if (typeof value === "boolean") place.hasBoolean = true;
  else if (typeof value === "string") {
    place.strings.add(stringForm(value));
    place.hasVersionRange ||= /^(?:[\^~]|[<>]=|~>|==) ?v?\d+\.[\dx*]/.test(value);
  } else if (value instanceof Digits) place.numbers.add(numberForm(value.text));
  else if (Array.isArray(value)) {
    place.items ??= new Place();
    for (const item of value) observe(place.items, item);
  } else {
    place.objects ??= new Objects();
    const { members } = place.objects;
    place.objects.count++;
    let after: string | undefined;
    for (const [key, item] of Object.entries(value as object)) {
      const member = members.get(key) ?? { count: 0, after, place: new Place() };
      if (!member.count++) members.set(key, member);
      observe(member.place, item);
      after = key;
    }
  }
}

/** The objects that become classes at a place, directly or inside its arrays and records. */
export function classesAt(place: Place | undefined, seen = new Set<Place>()): Objects[] {
  if (!place || seen.has(place)) return [];
  seen.add(place);
  const { objects, items } = place;
  return [...(objects?.members.size ? [objects] : classesAt(objects?.values, seen)), ...classesAt(items, seen)];
}
