// For a longer run: PROPERTY_SCALE=100 PROPERTY_SEED=7 npx vitest run test/compile --testTimeout 0

import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { configure, stringify, t, tryFromJSON } from "wireclass";
import { tuning } from "../../src/codegen/tuning.js";
import { FAIL } from "../../src/runtime/core/type.js";
import { Dice } from "../support/arbitrary-dice.js";
import { arbitraryCase, runs, snapshot } from "../support/arbitrary-model.js";
import { addUnknown, anyNode, repeatKey, respell, shuffle, treeOf } from "./respell.js";
import { bothForms, parsedOrFail, scannerFor } from "./scanners.js";

// Generated models are small, and few objects are read, so each case is made to take one way or the other.
const { manyOptional, maxLayoutsTimesFields } = tuning;
const USUAL = { manyOptional, maxLayoutsTimesFields };
const SPARSE = { manyOptional: -1, maxLayoutsTimesFields: -1 };
const DENSE = { manyOptional: Infinity };
afterEach(() => Object.assign(tuning, USUAL));

/** Dice with enough rolls for several documents, from one number. */
const arbitraryDice = fc.noBias(fc.nat()).map((seed) => {
  let state = seed;
  const roll = () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state >>> 12;
  };
  return new Dice(Array.from({ length: 6000 }, roll));
});

function walked(type, input, options) {
  configure({ compile: false });
  try {
    const result = tryFromJSON(type, input, options);
    return result.ok ? snapshot(result.value, true) : FAIL;
  } finally {
    configure({ compile: true });
  }
}

/** Checks that the scanner gives the walker's value unless it gives up, and counts both where the input is valid. */
function comparing(tally: { scanned: number; gaveUp: number }, type, options) {
  const scan = scannerFor(type, options);
  return (text: string) => {
    const expected = walked(type, text, options);
    for (const input of bothForms(text)) {
      const value = scan(input);
      if (value !== FAIL) expect(snapshot(value, true), text).toBe(expected);
      if (expected !== FAIL) tally[value === FAIL ? "gaveUp" : "scanned"]++;
    }
  };
}

test("the scanner itself reads any key order, white space, escapes and unknown values as the walker does", () => {
  const tally = { scanned: 0, gaveUp: 0 };
  const property = fc.property(arbitraryCase({ without: ["bareDigits"] }), arbitraryDice, (given, dice) => {
    Object.assign(tuning, dice.pick([DENSE, DENSE, SPARSE]));
    const text = stringify(given.value, given.writeOptions);
    const compare = comparing(tally, given.type, given.readOptions);
    compare(text);
    compare(respell(treeOf(text), dice, shuffle));
    expect(tally.gaveUp).toBe(0);
    const open = { ...given.readOptions, unknownKeys: "ignore" };
    comparing({ scanned: 0, gaveUp: 0 }, given.type, open)(respell(treeOf(text), dice, shuffle, addUnknown));
  });
  fc.assert(property, runs(200));
  expect(tally.scanned).toBeGreaterThan(500);
});

test("the scanner gives the walker's value or gives up, on repeated and inexact keys and on damaged text", () => {
  const tally = { scanned: 0, gaveUp: 0 };
  const characters = ["", ...' \n"\\,:{}[]01-+.eEu\0\u001féĢ😀\ud800'];
  const property = fc.property(arbitraryCase(), arbitraryDice, (given, dice) => {
    Object.assign(tuning, dice.pick([DENSE, DENSE, SPARSE]));
    const text = stringify(given.value, given.writeOptions);
    const more = dice.pick([{}, { unknownKeys: "ignore" }, { strict: false }, { nulls: "absent" }]);
    const compare = comparing(tally, given.type, { ...given.readOptions, ...more });
    // The valid text goes first, so that the rest meets a scanner that has made its guesses.
    compare(text);
    for (let turn = 0; turn < 4; turn++) compare(respell(treeOf(text), dice, repeatKey(given.aliases), addUnknown));
    for (let turn = 0; turn < 4; turn++) compare(respell(treeOf(text), dice, repeatKey(given.aliases)));
    for (let turn = 0; turn < 10; turn++) {
      const index = dice.below(text.length + 1);
      compare(text.slice(0, index) + dice.pick(characters) + text.slice(index + dice.below(2)));
    }
  });
  fc.assert(property, runs(150));
  expect(tally.scanned).toBeGreaterThan(5 * tally.gaveUp);
});

test("a skipped value is refused exactly where the engine refuses it, whichever byte is damaged", () => {
  const scan = scannerFor(t.object({ id: Number }, { unknownKeys: "ignore" }));
  const bytes = [
    ...Buffer.from(' \n"\\,:{}[]01-+.eEutfn/\0\u001f\u007f'),
    0x80,
    0xa0,
    0xc0,
    0xc3,
    0xe0,
    0xed,
    0xf4,
    0xff,
  ];
  const seen = { valid: 0, invalid: 0 };
  const property = fc.property(arbitraryDice, (dice) => {
    const value = Buffer.from(respell({ items: [anyNode(dice), anyNode(dice)] }, dice));
    for (let turn = 0; turn < 40; turn++) {
      const index = dice.below(value.length);
      const added = dice.list(0, 1, () => dice.pick(bytes));
      const damaged = [value.subarray(0, index), Buffer.from(added), value.subarray(index + dice.below(2))];
      const whole = Buffer.concat([Buffer.from('{"other":'), ...damaged, Buffer.from(',"id":7}')]);
      for (const input of [whole, whole.toString()]) {
        const isValid = parsedOrFail(input) !== FAIL;
        seen[isValid ? "valid" : "invalid"]++;
        expect(scan(input)?.id, whole.toString("latin1")).toBe(isValid ? 7 : undefined);
      }
    }
  });
  fc.assert(property, runs(150));
  expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(2000);
});
