import fc from "fast-check";
import { expect, test } from "vitest";
import { fromJSON, fromPlain, stringify } from "wireclass";
import { arbitraryDice } from "../support/arbitrary-dice.js";
import { arbitraryCase, runs, snapshot } from "../support/arbitrary-model.js";
import { vary } from "../support/arbitrary-variants.js";

test("aliases, older keys and tags, nulls, untidy text and misfits read as the document that is written", () => {
  const seen = { changes: 0, misfits: 0 };
  // A misfit in a field that is written and not read would not be told of. Where members overlap and none fits
  // exactly, the first that fits wins, which need not be the one that was written.
  const cases = arbitraryCase({ without: ["bareDigits", "exclude", "overlap"] });
  const property = fc.property(cases, arbitraryDice(), (given, dice) => {
    const { type, value, expected, readOptions, writeOptions, plan } = given;
    const { text, wire, changes, misfits } = vary(dice, stringify(value, writeOptions), plan.variants);
    seen.changes += changes;
    seen.misfits += misfits;
    let told = 0;
    const listening = { ...readOptions, onRecovered: () => told++ };
    expect(snapshot(fromJSON(type, text, readOptions)), text).toBe(snapshot(expected));
    expect(snapshot(fromPlain(type, wire, listening)), text).toBe(snapshot(expected));
    expect(told, text).toBe(misfits);
    expect(JSON.stringify(wire)).toBe(text);
  });
  fc.assert(property, runs(300));
  expect(seen.changes).toBeGreaterThan(150);
  expect(seen.misfits).toBeGreaterThan(20);
});
