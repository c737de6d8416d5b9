// For a longer run: PROPERTY_SCALE=100 PROPERTY_SEED=7 npx vitest run test/property --testTimeout 0
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import {
  configure,
  DecodeError,
  DefinitionError,
  EncodeError,
  fromJSON,
  fromPlain,
  stringify,
  toJSON,
} from "wireclass";
import { shared } from "../../src/runtime/core/shared.js";
import { FAIL } from "../../src/runtime/core/type.js";
import { arbitraryDice } from "../support/arbitrary-dice.js";
import { arbitraryCase, arbitraryDamagedCase, runs, snapshot } from "../support/arbitrary-model.js";
import { vary } from "../support/arbitrary-variants.js";

afterEach(() => configure({ compile: true }));

function outcome(compile, action) {
  configure({ compile });
  try {
    return snapshot(action(), true);
  } catch (error) {
    if (error instanceof DefinitionError) return error.message;
    if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
    return `${error.name} ${error.message} ${error.issues.map(({ code }) => code)}`;
  }
}

function expectSame(action) {
  expect(outcome(true, action)).toBe(outcome(false, action));
}

// This comes first: code is generated only for so many sets of options, and the tests below use many.
test("generated code does not give up on a valid value of any generated model", () => {
  const cases = arbitraryCase({ without: ["bareDigits"] });
  const property = fc.property(cases, ({ type, value, readOptions, writeOptions }) => {
    const text = shared.accelerator.write(value, writeOptions, true);
    expect(text).not.toBe(FAIL);
    expect(shared.accelerator.write(value, writeOptions, false)).not.toBe(FAIL);
    expect(shared.accelerator.read(type, text, readOptions, true)).not.toBe(FAIL);
    expect(shared.accelerator.read(type, JSON.parse(text), readOptions, false)).not.toBe(FAIL);
  });
  fc.assert(property, runs(300));
});

/** What a call gives, and what it tells its listeners. */
function withNotices(read) {
  const notices = [];
  const note = (notice) => notices.push(notice);
  return [read({ onRecovered: note, onUnknownKey: note }), notices];
}

test("generated code reads valid and damaged input to the walker's values and issues", () => {
  const cases = arbitraryDamagedCase({ with: ["ambiguity"] });
  const property = fc.property(cases, arbitraryDice(), ({ type, text, damaged, readOptions, plan }, dice) => {
    for (const input of [{ text, wire: JSON.parse(text) }, vary(dice, text, plan.variants), ...damaged]) {
      for (const options of [readOptions, { ...readOptions, strict: false }, { unknownKeys: "ignore" as const }]) {
        expectSame(() => fromJSON(type, input.text, options));
        expectSame(() => fromPlain(type, input.wire, options));
      }
      expectSame(() => withNotices((listeners) => fromJSON(type, input.text, { ...readOptions, ...listeners })));
    }
  });
  fc.assert(property, runs(250));
});

const WRONG = [
  undefined,
  null,
  NaN,
  -0,
  1.5,
  2n ** 70n,
  "",
  'a"\\\n\ud800',
  true,
  [],
  [undefined],
  {},
  new Date(NaN),
  new Map(),
];

interface Place {
  value: unknown;
  /** Puts another value there, and gives the way to undo that. */
  replace(other: unknown): () => void;
}

/** Every property that can be assigned, and every member of a collection, at any depth. */
function placesIn(holder, seen = new Set()): Place[] {
  if (typeof holder !== "object" || holder === null || ArrayBuffer.isView(holder) || seen.has(holder)) return [];
  seen.add(holder);
  const places: Place[] = [];
  const add = (value, set) =>
    places.push({
      value,
      replace(other) {
        set(other);
        return () => set(value);
      },
    });
  if (holder instanceof Map) for (const [key, value] of holder) add(value, (other) => holder.set(key, other));
  else if (holder instanceof Set) {
    const members = [...holder];
    for (const member of members) {
      add(member, (other) => {
        holder.clear();
        for (const each of members) holder.add(each === member ? other : each);
      });
    }
  } else for (const [key, value] of Object.entries(holder)) add(value, (other) => Reflect.set(holder, key, other));
  return [...places, ...places.flatMap(({ value }) => placesIn(value, seen))];
}

test("generated code writes valid and damaged values to the walker's data, text and issues", () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 6, maxLength: 6 });
  const property = fc.property(arbitraryCase({ with: ["ambiguity"] }), damage, ({ value, writeOptions }, changes) => {
    const compare = () => {
      expectSame(() => toJSON(value, writeOptions));
      expectSame(() => stringify(value, writeOptions));
      expectSame(() => stringify([value, value], { indent: 1 }));
      expectSame(() => stringify([value], { exclude: Object.keys(value ?? {}).slice(0, 1), omit: "defaults" }));
    };
    compare();
    const places = placesIn(value);
    const replacements = [...WRONG, ...places.map((place) => place.value), value];
    for (const [place, replacement] of places.length ? changes : []) {
      const undo = places[place % places.length].replace(replacements[replacement % replacements.length]);
      compare();
      undo();
    }
  });
  fc.assert(property, runs(300));
});
